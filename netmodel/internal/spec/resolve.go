package spec

import (
	"cmp"

	"github.com/abrtui/abrtui/netmodel/setting"
	"github.com/abrtui/abrtui/netmodel/units"
)

const defaultAccessRate = 155 * units.Mbps

// resolve fills in a VC from its values, and checks those that depend on each other.
func (vc *VC) resolve(v setting.Values, own setting.List) setting.Errors {
	faults := VCKeys.Idle(v, own)
	vc.AccessDelay, vc.EgressDelay = v["access_delay"].Time, v["egress_delay"].Time
	vc.Size, vc.Frame = int64(v["size"].Number), v["frame"].Int()
	vc.resolveTiming(v, &faults)
	vc.resolveContract(v, &faults)
	if vc.Class == ABR {
		vc.resolveFeedback(v, &faults)
	}
	return faults
}

func (vc *VC) resolveTiming(v setting.Values, faults *setting.Errors) {
	vc.Timing = Timing{
		Start: v["start"].Time, Stop: v["stop"].Time, Stagger: v["stagger"].Time, Jitter: v["jitter"].Time,
		Count: v["count"].Int(), ArrivalInterval: v["arrival_interval"].Time, Lifetime: v["lifetime"].Time,
		Active: v["active"].Bool, RandomPeriods: v["periods"].Text == "random",
	}
	if v["on"].Given && v["off"].Given {
		vc.On, vc.Off = v["on"].Time, v["off"].Time
	}
	_, staggered := vc.Settings.Get("stagger")
	switch lastStart := vc.Start + vc.Stagger.Scale(float64(vc.Count-1)); {
	case staggered && !v["count"].Given:
		faults.Addf("stagger", "has no effect without count; set that too, or remove this")
	case lastStart > units.MaxTime:
		faults.Addf("stagger", "the last VC would start past the limit of 24 h")
	case v["stop"].Given && vc.Stop <= lastStart:
		faults.Addf("stop", "%s is not after the start at %s", vc.Stop, lastStart)
	case vc.ArrivalInterval > 0 && (vc.Count > 1 || vc.Jitter > 0):
		faults.Addf("arrival_interval", "random arrivals take neither count nor jitter; remove one")
	case vc.ArrivalInterval > 0 && vc.Lifetime == 0 && vc.Size == 0:
		faults.Addf("arrival_interval", "these VCs would never leave; give lifetime or size")
	}
}

func (vc *VC) resolveContract(v setting.Values, faults *setting.Errors) {
	c := Contract{PCR: v["pcr"].Of(vc.slowest), Weight: 1, Police: Policing(v["police"].Text), CDVT: v["cdvt"].Time}
	if vc.Class != ABR {
		c.Rate, c.Shape = v["rate"].Of(vc.slowest), v["shape"].Bool
		c.Poisson = v["spacing"].Text == "poisson" && !vc.Class.Variable()
		// A PCR in [defaults] is meant for sources that state no rate of their own.
		if _, own := vc.Settings.Get("pcr"); !own && c.Rate > 0 {
			c.PCR = c.Rate
		}
	}
	if vc.Class == CBR && c.PCR == 0 {
		faults.Addf("", `a cbr VC needs a rate; write, say, rate = "50Mbps" or "50%%"`)
	}
	if v["access_rate"].Given || vc.AccessRate == 0 {
		vc.AccessRate = cmp.Or(v["access_rate"].Rate, min(max(defaultAccessRate, vc.fastest, c.PCR, c.Rate), units.MaxRate))
	}
	c.PCR = cmp.Or(c.PCR, vc.AccessRate)
	c.Rate = cmp.Or(c.Rate, c.PCR)
	if key := "pcr"; max(c.PCR, c.Rate) > vc.AccessRate {
		if vc.Class != ABR && v["rate"].Given && c.Rate > vc.AccessRate {
			key = "rate"
		}
		faults.Addf(key, "%s does not fit the access_rate of %s; raise that", max(c.PCR, c.Rate).Short(), vc.AccessRate.Short())
	}
	if vc.Class.Variable() {
		c.SCR, c.MBS = v["scr"].Of(vc.slowest), v["mbs"].Int()
		if c.SCR == 0 {
			faults.Addf("", `a %s VC needs scr, its mean rate; write, say, scr = "20Mbps"`, vc.Class)
		} else if c.SCR > min(c.PCR, c.Rate) {
			faults.Addf("scr", "%s is above the peak rate of %s", c.SCR.Short(), min(c.PCR, c.Rate).Short())
		}
	}
	vc.Contract = c
}

func (vc *VC) resolveFeedback(v setting.Values, faults *setting.Errors) {
	vc.MCR, vc.Demand = v["mcr"].Of(vc.PCR), min(cmp.Or(v["demand"].Of(vc.PCR), vc.PCR), vc.PCR)
	vc.Weight, vc.IgnoreFeedback = v["weight"].Number, v["ignore_feedback"].Bool
	vc.Feedback = Feedback{
		ICR: v["icr"].Of(vc.PCR), RandomICR: v["icr"].Text == "random", TCR: min(v["tcr"].Rate, vc.AccessRate/2),
		AwaitSetup: v["setup"].On(), AllocateAtSetup: v["setup"].Text == "rm",
		RIF: v["rif"].Number, RDF: v["rdf"].Number, CDF: v["cdf"].Number,
		Nrm: v["nrm"].Int(), Mrm: v["mrm"].Int(), CRM: v["crm"].Int(),
		Trm: cmp.Or(v["trm"].Time, units.Never), ADTF: cmp.Or(v["adtf"].Time, units.Never),
	}
	if !v["icr"].Given {
		vc.ICR = min(vc.PCR, vc.slowest) / 20
	}
	_, ownICR := vc.Settings.Get("icr")
	switch {
	case vc.MCR > vc.Demand:
		faults.Addf("mcr", "%s is above the %s that the VC asks for", vc.MCR.Short(), vc.Demand.Short())
	case ownICR && vc.ICR > vc.PCR:
		faults.Addf("icr", "%s is above the pcr of %s", vc.ICR.Short(), vc.PCR.Short())
	}
}
