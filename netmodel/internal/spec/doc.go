// Package spec declares the keys of networks, links and VCs, and turns their
// settings into checked, typed descriptions.
package spec
