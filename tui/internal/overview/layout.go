package overview

import (
	"github.com/abrtui/abrtui/tui/internal/canvas"
	"github.com/abrtui/abrtui/tui/internal/chart"
)

// These are in columns.
const (
	roomForSidebar   = 72
	narrowestSidebar = 34
	widestSidebar    = 56
	roomForEvents    = 130
	leastEventsWidth = 38
)

// These are in rows of the screen.
const (
	roomForStrip = 22
	// tallScreen has room for tables under two charts.
	tallScreen = 38
	// aroundView is what the header, the strip, the notes and the keys usually take.
	aroundView = 5
)

// These are in rows of a panel, with its frame.
const (
	leastEventsHeight = 5
	leastStack        = 11
	// In a small window the tables may take up to usefulTables, as long as the charts keep leastCharts.
	usefulTables = 11
	leastCharts  = 8
)

// These are percentages of the space that is being split.
const (
	tablesShare      = 40
	sidebarShare     = 35
	ratesWidthShare  = 57
	ratesHeightShare = 63
)

// layout is where the panels go. One that is left out has an empty area.
type layout struct {
	strip, rates, queues, tables, events canvas.Rect
	// stacked is true if the charts share a frame and a time axis.
	stacked bool
}

// layOut chooses the arrangement by the screen, because the view's area changes as notes come and go.
func layOut(screen, area canvas.Rect, tablesHeight int) layout {
	var l layout
	if screen.H >= roomForStrip {
		l.strip, area = area.SplitTop(1)
	}
	var charts canvas.Rect
	events := listsEvents(screen, tablesHeight)
	if hasSidebar(screen) {
		charts, l.tables = area.SplitRight(min(max(area.W*sidebarShare/100, narrowestSidebar), widestSidebar))
		if events {
			rows := min(sidebarTables(screen, tablesHeight), area.H-leastEventsHeight)
			l.tables, l.events = l.tables.SplitTop(rows)
		}
	} else {
		mostForTables := max(area.H*tablesShare/100, min(area.H-leastCharts, usefulTables))
		charts, l.tables = area.SplitBottom(min(tablesHeight, mostForTables))
		if events {
			l.tables, l.events = l.tables.SplitRight(max(leastEventsWidth, area.W/4))
		}
	}

	l.stacked = hasSidebar(screen) || charts.H >= leastStack
	if l.stacked {
		l.rates, l.queues = chart.SplitStack(charts, ratesHeightShare)
	} else {
		l.rates, l.queues = charts.SplitLeft(charts.W * ratesWidthShare / 100)
	}
	return l
}

func hasSidebar(screen canvas.Rect) bool { return screen.W >= roomForSidebar && screen.H < tallScreen }

// listsEvents gives the events a panel on a wide screen, or in the rows of a sidebar that the tables leave.
func listsEvents(screen canvas.Rect, tablesHeight int) bool {
	spareRows := screen.H - aroundView - tablesHeight
	return screen.W >= roomForEvents || hasSidebar(screen) && spareRows >= leastEventsHeight
}

// sidebarTables returns the rows for the tables in a sidebar. Narrow tables put each sparkline on a row of its own,
// which they get only if the events keep their rows even under long notes.
func sidebarTables(screen canvas.Rect, tablesHeight int) int {
	const frameRows, longNotes = 3, 2
	withSparklines := 2*tablesHeight - frameRows
	if withSparklines+leastEventsHeight <= screen.H-aroundView-longNotes {
		return withSparklines
	}
	return tablesHeight
}
