package netmodel_test

import (
	"strings"
	"testing"

	"github.com/abrtui/abrtui/internal/output/report"
	. "github.com/abrtui/abrtui/internal/testing/testnet"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/setting"
)

// Each entry is a value for a key, after the overrides under which it should matter.
var effects = map[string]map[string]string{
	"": {
		"seed": "vc.a.icr=random 2", "algorithm": "rcp", "admission": "vc.b.mcr=100Mbps vc.a.mcr=1Mbps true", "fairness": "vc.a.mcr=5Mbps mcr-plus-equal",
		"fairness_blend": "fairness=weighted vc.a.mcr=5Mbps 0.5",
	},
	"link.1.": {
		"from": "vc.*.path=B,C Z", "to": "vc.*.path=B,C Z", "delay": "2ms", "length": "1km", "algorithm": "rcp", "rate": "9Mbps", "buffer": "vc.a.icr=100% 5", "loss": "1%",
		"scheduler": "vc.a.icr=100% per-vc", "priority": "vc.a.class=cbr vc.a.rate=100% credit",
		"abr_fraction":  "vc.a.class=cbr vc.a.rate=100% link.1.priority=credit 50%",
		"clp_threshold": "vc.a.ignore_feedback=true vc.a.police=tag 5", "discard": "vc.a.class=ubr vc.a.frame=9 link.1.buffer=50 partial",
		"epd_threshold": "vc.a.class=ubr vc.a.frame=9 link.1.discard=early 5", "backward_notification": "vc.a.icr=100% true",
	},
	"vc.a.": {
		"name": "z", "class": "ubr", "path": "B,C", "from": "vc.b.stop=1s defaults.to=C defaults.from=A vc.a.path= B", "to": "defaults.to=C defaults.from=A vc.a.path= B",
		"access_rate": "9Mbps", "access_delay": "1ms", "egress_delay": "1ms", "start": "1ms", "stop": "9ms", "count": "2", "stagger": "vc.a.count=2 1ms",
		"jitter": "1ms", "arrival_interval": "vc.a.lifetime=1s 5ms", "lifetime": "1ms", "size": "10", "frame": "999", "active": "false",
		"on": "vc.a.off=1ms vc.a.on=1ms 2ms", "off": "vc.a.off=1ms vc.a.on=1ms 2ms", "periods": "vc.a.off=1ms vc.a.on=1ms random", "pcr": "9Mbps",
		"police": "vc.a.ignore_feedback=true drop", "cdvt": "vc.a.ignore_feedback=true vc.a.police=drop 5ms", "rate": "vc.a.class=ubr 9Mbps",
		"shape": "vc.a.class=ubr vc.a.rate=9Mbps vc.a.pcr=5Mbps true", "spacing": "vc.a.class=ubr vc.a.rate=9Mbps poisson",
		"scr": "vc.a.class=rt-vbr vc.a.scr=1Mbps 2Mbps", "mbs": "vc.a.class=rt-vbr vc.a.scr=1Mbps 5", "setup": "rate", "mcr": "60%", "icr": "1Mbps",
		"demand": "1Mbps", "weight": "fairness=weighted 2", "ignore_feedback": "true", "rif": "1/64", "rdf": "algorithm=efci vc.a.icr=100% 1/2", "nrm": "8",
		"mrm": "vc.a.trm=10us 9", "trm": "10us", "adtf": "10us", "crm": "1", "cdf": "vc.a.crm=1 1/2", "tcr": "vc.a.pcr=50cps 1000cps",
	},
}

func TestEveryKeyHasAnEffect(t *testing.T) {
	text := Table("", "algorithm=maxmin") + trunk + Link("B", "C", "rate=120Mbps") + VC("a", "A,B,C", "") + VC("b", "A,B", "")
	outcome := func(overrides ...string) string {
		result := Start(t, text, overrides...).To("30ms").Result()
		result.End.Seed = 0
		return report.JSON(&result)
	}
	for prefix, keys := range map[string]setting.Keys{"": netmodel.NetworkKeys(), "link.1.": netmodel.LinkKeys(), "vc.a.": netmodel.VCKeys()} {
		for _, key := range keys {
			words := strings.Fields(effects[prefix][key.Name])
			if len(words) == 0 {
				t.Errorf("%s%s has no case here", prefix, key.Name)
				continue
			}
			context := words[:len(words)-1]
			if before := outcome(context...); before == outcome(append(context, prefix+key.Name+"="+words[len(words)-1])...) {
				t.Errorf("%s%s changes nothing", prefix, key.Name)
			}
		}
	}
}
