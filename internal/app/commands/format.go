package commands

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/abrtui/abrtui/internal/host"
	"github.com/abrtui/abrtui/internal/output/table"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// tabular is a result that can be written in every format.
type tabular interface {
	Table(plain bool) *table.Table
	JSON() string
}

// formatFlags choose how a table is written.
type formatFlags struct {
	outputs
	format         *setting.Value
	json, markdown bool
	csvName        string
	csv            host.Draft
}

func (a app) formatFlags(cmd *cobra.Command) *formatFlags {
	f := &formatFlags{outputs: outputs{app: a}}
	f.format = addFlag(cmd, "FORMAT", setting.Key{
		Name: "format", Kind: setting.Word, Default: "text", Words: []string{"text", "markdown", "csv", "json"}, Help: "text, markdown, csv or json",
	})
	cmd.Flags().BoolVar(&f.json, "json", false, "the same as --format json")
	cmd.Flags().BoolVar(&f.markdown, "markdown", false, "the same as --format markdown")
	cmd.Flags().StringVar(&f.csvName, "csv", "", "also write CSV to a `FILE`; - is the same as --format csv")
	return f
}

// prepare checks the flags and opens the file. Call discard afterwards.
func (f *formatFlags) prepare() (err error) {
	for format, chosen := range map[string]bool{"json": f.json, "markdown": f.markdown, "csv": f.csvName == "-"} {
		if chosen && f.format.Given && f.format.Text != format {
			return errors.New("choose one format: only one can have standard output")
		} else if chosen {
			f.format.Text, f.format.Given = format, true
		}
	}
	if f.csvName != "-" {
		f.csv, err = f.open(f.csvName)
	}
	return err
}

// write prints the result. The footer is for people only.
func (f *formatFlags) write(result tabular, footer string) error {
	if f.csv != nil {
		_, _ = io.WriteString(f.csv, result.Table(true).CSV()) // the draft keeps the error for commit
	}
	if err := f.commit(); err != nil {
		return err
	}
	switch f.format.Text {
	case "json":
		return f.print(result.JSON())
	case "csv":
		return f.print(result.Table(true).CSV())
	case "markdown":
		return f.print(result.Table(false).Markdown() + footer)
	}
	return f.say(result.Table(false).Text("") + footer)
}
