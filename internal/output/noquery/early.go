//go:build gc && !go1.27 && (amd64 || arm64)

package noquery

// Each package has a record that lists its init functions. That of container/heap lists none, and its path
// sorts before Bubble Tea's. early.s supplies a record of the same name that lists answerInAdvance, and the
// linker keeps the larger of the two.
//
// The record's layout is the toolchain's own affair, so the build constraint admits only releases of Go with
// which this package's test has passed. To admit another, change the constraint here, in early.s and in the test.

import _ "container/heap" // The import puts its record into the program.
