// Abrtui is a terminal network emulator for explicit-rate congestion control.
package main

import (
	"os"

	"github.com/abrtui/abrtui/internal/app/process"
)

func main() { os.Exit(process.Main(os.Args[1:])) }
