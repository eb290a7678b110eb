//go:build gc && !go1.27 && (amd64 || arm64)

#include "textflag.h"

// This is the runtime's initTask: a state, a count of functions, and their addresses. See early.go.
DATA container∕heap··inittask+0(SB)/4, $0
DATA container∕heap··inittask+4(SB)/4, $1
DATA container∕heap··inittask+8(SB)/8, $·answerInAdvance(SB)
GLOBL container∕heap··inittask(SB), DUPOK|NOPTR, $16
