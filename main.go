// Abrtui is a terminal network emulator for explicit-rate congestion control.
package main

import (
	"os"

	"github.com/abrtui/abrtui/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:]))
}
