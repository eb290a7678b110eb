package run_test

import (
	"testing"

	"github.com/abrtui/abrtui/internal/run"
	"github.com/abrtui/abrtui/netmodel"
	"github.com/abrtui/abrtui/netmodel/units"
)

func TestAProblemLogFindsEachTimeAndForgetsTheOldest(t *testing.T) {
	var log run.ProblemLog
	large := make([]units.Rate, 10_000)
	var problems []*netmodel.MaxMinProblem
	for i := range units.Time(100) {
		problem := &netmodel.MaxMinProblem{Capacity: large}
		problems = append(problems, problem)
		// A problem that stays in force takes no more room.
		for sample := range units.Time(10) {
			log.Add(10*i+sample, problem)
		}
	}
	for at, want := range map[units.Time]*netmodel.MaxMinProblem{
		5: nil, 799: problems[79], 800: problems[80], 2000: problems[99],
	} {
		if got := log.At(at); got != want {
			t.Errorf("the problem at %d is %p; want %p", at, got, want)
		}
	}
}
