// Package noquery stops Bubble Tea from asking the terminal for its background
// colour as the program starts, which stalls for 5 s where no answer comes.
//
// Go initialises packages in the order of their paths, imports first. This one
// sorts before Bubble Tea and imports only Lip Gloss, so it gets there first.
package noquery

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
