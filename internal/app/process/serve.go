package process

import (
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/app/commands"
	"github.com/abrtui/abrtui/internal/app/server"
)

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "serve", Short: "Offer abrtui over SSH, so that a class needs only ssh", Args: cobra.NoArgs,
		Example: "  abrtui serve --authorized-keys class.pub --listen :23234\n  ssh -t -p 23234 HOST gfc2",
	}
	var (
		config server.Config
		listen string
		open   bool
	)
	flags := cmd.Flags()
	flags.StringVar(&listen, "listen", "127.0.0.1:23234", "the `ADDRESS` to listen on")
	flags.StringVar(&config.AuthorizedKeys, "authorized-keys", "", "a `FILE` of the public keys that may connect")
	flags.BoolVar(&open, "open", false, "let anyone connect, with no key")
	flags.StringVar(&config.HostKey, "host-key", "", "the server's key `FILE`, made if it is not there (default abrtui/host_key in the user's configuration folder)")
	flags.IntVar(&config.Clients, "max-clients", 64, "serve at most `N` sessions at once")
	flags.DurationVar(&config.Idle, "idle-timeout", 30*time.Minute, "close a terminal with no key press, or a silent connection, after this `TIME`")
	flags.DurationVar(&config.Handshake, "handshake-timeout", 10*time.Second, "the `TIME` that a client has to log in")
	flags.DurationVar(&config.CPU, "cpu-limit", 5*time.Minute, "the processor `TIME` that one session may spend emulating")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		switch {
		case open == (config.AuthorizedKeys != ""):
			return errors.New("serve needs either --authorized-keys FILE, or --open to let anyone in")
		case config.Clients < 1 || config.Idle <= 0 || config.Handshake <= 0 || config.CPU <= 0:
			return errors.New("--max-clients, --idle-timeout, --handshake-timeout and --cpu-limit must be above zero")
		case config.HostKey == "":
			folder, err := os.UserConfigDir()
			if err != nil {
				return fmt.Errorf("give --host-key FILE: %w", err)
			}
			config.HostKey = filepath.Join(folder, "abrtui", "host_key")
		}
		config.Log = cmd.ErrOrStderr()
		s, err := server.New(config)
		if err != nil {
			return err
		}
		listener, err := new(net.ListenConfig).Listen(cmd.Context(), "tcp", listen)
		if err != nil {
			return fmt.Errorf("--listen: %w", err)
		}
		return commands.Failed(s.Serve(cmd.Context(), listener))
	}
	return cmd
}
