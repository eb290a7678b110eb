package table_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/output/table"
)

func TestUsersTextStaysText(t *testing.T) {
	rows := table.New("name", ">n")
	rows.Add(`=A1+"x"`, "-5")
	rows.Add("東京|<b>", "10")
	for format, c := range map[string]struct{ got, want string }{
		"text":     {rows.Text(""), "name       n\n=A1+\"x\"   -5\n東京|<b>  10\n"},
		"csv":      {rows.CSV(), "name,n\n\"'=A1+\"\"x\"\"\",-5\n東京|<b>,10\n"},
		"markdown": {rows.Markdown(), "| name | n |\n|---|--:|\n| =A1+\"x\" | -5 |\n| 東京\\|\\<b> | 10 |\n"},
	} {
		if c.got != c.want {
			t.Errorf("%s is\n%s\nwant\n%s", format, c.got, c.want)
		}
	}
}
