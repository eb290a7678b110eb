package blueprint

import (
	"strconv"
	"strings"

	"github.com/abrtui/abrtui/internal/input/tomldoc"
	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

// TOML writes the scenario, for people to read and change.
func (s *Scenario) TOML() string {
	var w writer
	for _, note := range s.Notes {
		w.line("# " + setting.Printable(note))
	}
	if len(s.Notes) > 0 {
		w.line("")
	}
	s.writeTop(&w)
	s.writeSwitches(&w)
	for _, link := range s.Links {
		s.writeLink(&w, link)
	}
	for _, hosts := range s.Hosts {
		s.writeHosts(&w, hosts)
	}
	for _, vc := range s.VCs {
		writeVC(&w, vc)
	}
	if s.Workload != nil {
		writeWorkload(&w, s.Workload)
	}
	return w.String()
}

func (s *Scenario) writeTop(w *writer) {
	w.plain("version", "1")
	w.text("title", setting.Printable(s.Title))
	w.text("algorithm", s.Algorithm)
	w.text("duration", s.Duration.String())
	if s.ECMP {
		w.plain("ecmp", "true")
	}
	if s.Workload != nil {
		w.plain("seed", strconv.Itoa(s.Workload.Seed))
	}
}

// writeSwitches leaves out those of which a link says all that there is to say.
func (s *Scenario) writeSwitches(w *writer) {
	isLinked := make([]bool, len(s.Switches))
	for _, link := range s.Links {
		isLinked[link.From] = true
		isLinked[link.To] = true
	}
	for id, sw := range s.Switches {
		if isLinked[id] && sw.Place == nil {
			continue
		}
		w.table("switch", "")
		w.text("name", sw.Name)
		if sw.Place != nil {
			w.plain("latitude", strconv.FormatFloat(sw.Place.Latitude, 'f', -1, 64))
			w.plain("longitude", strconv.FormatFloat(sw.Place.Longitude, 'f', -1, 64))
		}
	}
}

func (s *Scenario) writeLink(w *writer, link Link) {
	w.table("link", link.Remark)
	w.text("from", s.Switches[link.From].Name)
	w.text("to", s.Switches[link.To].Name)
	w.text("rate", link.Rate.String())
	if link.ReverseRate > 0 {
		w.text("reverse_rate", link.ReverseRate.String())
	}
	w.text("delay", link.Delay.String())
}

func (s *Scenario) writeHosts(w *writer, hosts Hosts) {
	w.table("host", "")
	w.text("name", hosts.Name)
	if hosts.Count > 1 {
		w.plain("count", strconv.Itoa(hosts.Count))
	}
	w.text("switch", s.Switches[hosts.Switch].Name)
	w.text("rate", hosts.Rate.String())
	w.text("delay", hosts.Delay.String())
}

func writeVC(w *writer, vc VC) {
	w.table("vc", "")
	w.text("name", vc.Name)
	w.text("from", vc.From)
	w.text("to", vc.To)
	if vc.PCR > 0 {
		w.text("pcr", vc.PCR.String())
	}
	if vc.Start > 0 {
		w.text("start", vc.Start.String())
	}
}

func writeWorkload(w *writer, workload *Workload) {
	const digits = 6
	w.table("workload", "")
	w.text("name", workload.Name)
	w.text("from", workload.From)
	w.text("to", workload.To)
	w.text("sizes", workload.Sizes)
	w.text("load", units.Digits(100*workload.Load, digits)+"%")
	w.text("pattern", workload.Pattern)
}

// writer writes lines of TOML.
type writer struct{ strings.Builder }

func (w *writer) line(text string) {
	w.WriteString(text)
	w.WriteByte('\n')
}

func (w *writer) table(name, remark string) {
	header := "[[" + name + "]]"
	if remark != "" {
		header += " # " + setting.Printable(remark)
	}
	w.line("\n" + header)
}

// plain writes a number or a truth value.
func (w *writer) plain(key, value string) { w.line(key + " = " + value) }

func (w *writer) text(key, value string) {
	w.line(tomldoc.Entry{Setting: setting.Setting{Key: key, Value: value}}.Format(true))
}
