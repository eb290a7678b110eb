package algorithms_test

import "testing"

func TestQueueControlFunctionsFollowVandalore(t *testing.T) {
	// Q0 is 100, Q1 is 400 and Q2 is 2,600.
	queues := []int{0, 50, 100, 400, 800, 2600, 2601}
	for function, want := range map[string][]float64{
		"none":               {1, 1, 1, 1, 1, 1, 1},
		"step":               {1.01, 1.01, 1.01, 1, 0.95, 0.95, 0.5},
		"linear":             {17.0 / 16, 33.0 / 32, 1, 1, 15.0 / 16, 1 - 5.5/16, 0.5},
		"hyperbolic":         {1.05, 1.05 / 1.025, 1, 1, 1.15 / 1.3, 1.15 / 1.975, 0.5},
		"inverse-hyperbolic": {1.05, 1.05 / 1.025, 1, 1, 2 - 16.5/15.5, 0.5, 0.5},
	} {
		params := []string{"queue_control=" + function, "q0=100"}
		if function == "none" {
			params = nil
		}
		r := newRig(t, "maxmin", 1, params...)
		for i, queue := range queues {
			r.queue = queue
			r.checkRate(function, r.Offer(0), 100*want[i])
		}
	}
}

func TestInverseHyperbolicMeetsQDLFAtQ2ForThePublishedPairs(t *testing.T) {
	for q1, lambda := range map[string]string{"200": "36", "400": "16.5", "800": "6.75"} {
		r := newRig(t, "maxmin", 1, "queue_control=inverse-hyperbolic", "q0=100", "q1="+q1, "a="+lambda, "qdlf=0.1")
		r.queue = 2600
		r.checkRate("at 26 Q0 with λ "+lambda, r.Offer(0), 50)
	}
}
