package link

// Spares holds the memory of links that are empty for now. Most of the time a link that carries only feedback
// is empty. Passing its memory on to the next link that needs some keeps that memory in the processor's cache.
// Only links that run together may share one Spares.
type Spares struct{ wires []wire }

// Recycle gives up the memory of a local link that is empty. It takes some back when it is next sent a cell.
// The payload that Pop last returned is no longer valid.
func (l *Link) Recycle(spares *Spares) {
	if !l.local || !l.Empty() {
		return
	}
	spares.wires = append(spares.wires, l.wire)
	l.wire = wire{}
	l.spares = spares
}

// borrowMemory undoes Recycle. There is always a spare, since each link takes back only as many as it gave.
func (l *Link) borrowMemory() {
	if l.spares == nil {
		return
	}
	last := len(l.spares.wires) - 1
	l.wire = l.spares.wires[last]
	l.spares.wires = l.spares.wires[:last]
	l.spares = nil
}
