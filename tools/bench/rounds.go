//go:build unix

package main

import "slices"

// series holds one job's result from each round.
type series []result

// takeTurns runs the jobs one after another, for so many rounds, and returns a series for each job.
func takeTurns(rounds int, jobs ...job) ([]series, error) {
	all := make([]series, len(jobs))
	for range rounds {
		for i, j := range jobs {
			r, err := j.execute()
			if err != nil {
				return nil, err
			}
			all[i] = append(all[i], r)
		}
	}
	return all, nil
}

// repeat is takeTurns for one job.
func repeat(rounds int, j job) (series, error) {
	all, err := takeTurns(rounds, j)
	if err != nil {
		return nil, err
	}
	return all[0], nil
}

// alternate is takeTurns for two jobs.
func alternate(rounds int, first, second job) (series, series, error) {
	all, err := takeTurns(rounds, first, second)
	if err != nil {
		return nil, nil, err
	}
	return all[0], all[1], nil
}

// spread holds one figure from each round.
type spread []float64

func (s series) each(figure func(result) float64) spread {
	var figures spread
	for _, r := range s {
		figures = append(figures, figure(r))
	}
	return figures
}

func (s series) medianSeconds() float64 {
	return s.each(seconds).median()
}

// ratios divides round by round, so that a slow spell of the machine falls on both sides.
func ratios(numerators, denominators series, figure func(result) float64) spread {
	var quotients spread
	for round := range numerators {
		quotients = append(quotients, figure(numerators[round])/figure(denominators[round]))
	}
	return quotients
}

func (s spread) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	lower := sorted[(len(sorted)-1)/2]
	upper := sorted[len(sorted)/2]
	return (lower + upper) / 2
}
