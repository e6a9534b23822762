// Package need says how much memory the steps around a method take, beside the
// graph. Its sizes are a little above the peaks that were measured.
package need

import (
	"gyre/algo/graph"
	"gyre/algo/method"
	"gyre/canvas"
)

func bytes(size graph.Size, perNode, perEdge int64) int64 {
	return perNode*int64(size.Nodes) + perEdge*int64(size.Edges)
}

// Result returns the bytes in a result without a history, with its colours and names.
func Result(size graph.Size) int64 { return bytes(size, 160, 0) }

// Run returns the bytes that a method's run leaves in memory, with the history that the settings ask for.
func Run(size graph.Size, m method.Method, values method.Values, s method.Settings) int64 {
	result := Result(size)
	if !s.Curves && !s.History {
		result /= 2 // the clusters alone, which are then not coloured
	}
	return result + m.Memory(size, values, s) - m.Memory(size, values, method.Settings{})
}

// Handling returns the bytes that reading, scoring, colouring or writing clusters takes.
func Handling(size graph.Size) int64 { return bytes(size, 640, 48) + 3*size.Text }

// Layout returns the bytes that laying a graph out takes. Most are for a node that is a component of its own.
func Layout(size graph.Size) int64 { return bytes(size, 960, 96) }

// Transitions returns the bytes that working out MCL's matrix at a step takes, which is done only for small graphs.
func Transitions(size graph.Size) int64 {
	const mostNodes, perEntry = 2000, 64
	nodes := int64(min(size.Nodes, mostNodes))
	return perEntry * nodes * nodes
}

// Figure returns the bytes that writing a picture or a chart of a graph takes.
func Figure(size graph.Size, f canvas.Figure) int64 {
	const hazePerEdge, fonts = 1024, 16 << 20
	image := int64(f.Width) * int64(f.Height) * 9 / 2
	if f.Format != canvas.PNG { // only a dense graph has its edges embedded as an image
		image = min(image, hazePerEdge*int64(size.Edges))
	}
	return fonts + image + bytes(size, 200, 64)
}
