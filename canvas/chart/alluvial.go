package chart

import (
	"cmp"
	"fmt"
	"slices"

	"gyre/internal/english"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Alluvial charts how the nodes of one partition's clusters spread over those of
// another. The smallest clusters of a side share one block. A highlighted cluster
// is one of the first partition, and so is that of a [Hit].
func Alluvial(fromTitle string, from Clusters, toTitle string, to Clusters) *Chart {
	const title = "Where the nodes go"
	n := len(from.Partition)
	if n == 0 || n != len(to.Partition) {
		return newChart(notice(title, "The two partitions must have the same nodes."))
	}
	bare := axis{max: 1, bare: true}
	return newChart(panel{title: title, x: bare, y: bare, paint: func(a *area) {
		// A block should be at least this high, to be seen beside its gap.
		least := int(1.5 * float64(n) / float64(a.Size().Y))
		left, right := newBank(fromTitle, from, least), newBank(toTitle, to, least)
		(&alluvial{area: a, left: left, right: right, streams: streamsBetween(left, right)}).paint()
	}})
}

// A bank is one side of the diagram: a block for each large cluster, then one for all the rest.
type bank struct {
	Clusters
	title  string
	sizes  []int
	rest   int   // the number of the last block, which may be empty
	pooled int   // how many clusters are in it
	order  []int // the blocks from the top down
	x      vg.Length
	tops   []vg.Length
}

func newBank(title string, clusters Clusters, least int) *bank {
	const mostBlocks = 30
	sizes := clusters.Partition.Sizes()
	b := &bank{Clusters: clusters, title: title}
	for b.rest < min(len(sizes), mostBlocks) && sizes[b.rest] >= least {
		b.rest++
	}
	b.pooled, b.sizes = len(sizes)-b.rest, make([]int, b.rest+1)
	for node := range clusters.Partition {
		b.sizes[b.block(node)]++
	}
	for block, size := range b.sizes {
		if size > 0 {
			b.order = append(b.order, block)
		}
	}
	return b
}

func (b *bank) block(node int) int {
	if cluster := b.of(node); cluster >= 0 && cluster < b.rest {
		return cluster
	}
	return b.rest
}

func (b *bank) cluster(block int) int {
	if block == b.rest {
		return none
	}
	return block
}

func (b *bank) label(block int) string {
	if block == b.rest && b.pooled > 0 {
		return english.Count(b.pooled, "other")
	}
	return b.name(b.cluster(block))
}

// A stream is the nodes that two blocks share.
type stream struct {
	from, to, size int
	fromTop, toTop vg.Length
}

// streamsBetween also puts each block on the right near those that feed it, so that few streams cross.
func streamsBetween(left, right *bank) []stream {
	counts := make([]int, len(left.sizes)*len(right.sizes))
	for node := range left.Partition {
		counts[left.block(node)*len(right.sizes)+right.block(node)]++
	}
	var streams []stream
	source := make([]float64, len(right.sizes))
	for i, size := range counts {
		if from, to := i/len(right.sizes), i%len(right.sizes); size > 0 {
			streams = append(streams, stream{from: from, to: to, size: size})
			source[to] += float64(from*size) / float64(right.sizes[to])
		}
	}
	source[right.rest] = float64(len(left.sizes))
	slices.SortStableFunc(right.order, func(a, b int) int { return cmp.Compare(source[a], source[b]) })
	slices.SortStableFunc(streams, func(a, b stream) int {
		return cmp.Or(a.from-b.from, slices.Index(right.order, a.to)-slices.Index(right.order, b.to))
	})
	return streams
}

type alluvial struct {
	*area
	left, right *bank
	streams     []stream
	perNode     vg.Length
}

const blockWidth, captionHeight = 10, 16

func (d *alluvial) paint() {
	d.arrange()
	picked := func(s stream) bool {
		if node := d.selected.node; d.selected.cluster == none && d.left.of(node) != none {
			return s.from == d.left.block(node) && s.to == d.right.block(node)
		}
		return s.from == d.selected.cluster
	}
	anyPicked := slices.ContainsFunc(d.streams, picked)
	for _, s := range d.streams {
		opacity := 0.45
		if anyPicked {
			if opacity = 0.12; picked(s) {
				opacity = 0.7
			}
		}
		d.SetColor(translucent(d.left.color(d.left.cluster(s.from), d.Theme), opacity))
		d.Fill(d.ribbon(s))
	}
	d.paintBank(d.left, d.left.x-blockWidth, -1)
	d.paintBank(d.right, d.right.x, 1)
	d.hit = d.at
}

func (d *alluvial) arrange() {
	size := d.Size()
	side := min(0.2*size.X, 110) + blockWidth
	d.left.x, d.right.x = d.Min.X+side, d.Max.X-side
	height := size.Y - captionHeight - 4
	gaps := vg.Length(max(len(d.left.order), len(d.right.order)) - 1)
	spare := min(0.2*height, 5*gaps)
	d.perNode = (height - spare) / vg.Length(len(d.left.Partition))
	for _, b := range []*bank{d.left, d.right} {
		b.tops = make([]vg.Length, len(b.sizes))
		top, gap := d.Max.Y-captionHeight, spare/vg.Length(max(len(b.order)-1, 1))
		for _, block := range b.order {
			b.tops[block] = top
			top -= d.height(b.sizes[block]) + gap
		}
	}
	fromTops, toTops := slices.Clone(d.left.tops), slices.Clone(d.right.tops)
	for i := range d.streams {
		s := &d.streams[i]
		s.fromTop, s.toTop = fromTops[s.from], toTops[s.to]
		fromTops[s.from] -= d.height(s.size)
		toTops[s.to] -= d.height(s.size)
	}
}

func (d *alluvial) height(nodes int) vg.Length { return d.perNode * vg.Length(nodes) }

// ribbon has its control points at the thirds, so that its course is a smoothstep of x.
func (d *alluvial) ribbon(s stream) vg.Path {
	x0, x3 := d.left.x, d.right.x
	x1, x2 := (2*x0+x3)/3, (x0+2*x3)/3
	from, to, height := s.fromTop, s.toTop, d.height(s.size)
	var path vg.Path
	path.Move(vg.Point{X: x0, Y: from})
	path.CubeTo(vg.Point{X: x1, Y: from}, vg.Point{X: x2, Y: to}, vg.Point{X: x3, Y: to})
	path.Line(vg.Point{X: x3, Y: to - height})
	path.CubeTo(vg.Point{X: x2, Y: to - height}, vg.Point{X: x1, Y: from - height}, vg.Point{X: x0, Y: from - height})
	path.Close()
	return path
}

// paintBank draws blocks from x on, and their labels to the left (-1) or right (1).
func (d *alluvial) paintBank(b *bank, x, outward vg.Length) {
	outer, align, inward := x-4, text.XRight, text.XLeft
	if outward > 0 {
		outer, align, inward = x+blockWidth+4, text.XLeft, text.XRight
	}
	caption := d.text(labelSize, d.Text, inward, text.YCenter)
	d.FillText(caption, vg.Point{X: outer - 4*outward, Y: d.Max.Y - captionHeight/2 + 2}, shortened(b.title, caption, (d.right.x-d.left.x)/2))
	labels := d.text(tickSize, d.Muted, align, text.YCenter)
	free := d.Max.Y
	for _, block := range b.order {
		top, height := b.tops[block], d.height(b.sizes[block])
		d.fill(b.color(b.cluster(block), d.Theme), box(x, top, x+blockWidth, top-max(height, d.pixel())))
		if middle := top - height/2; middle < free {
			count := fmt.Sprintf(" (%s)", number(float64(b.sizes[block])))
			room := d.left.x - blockWidth - 4 - d.Min.X - labels.Width(count)
			d.FillText(labels, vg.Point{X: outer, Y: middle}, shortened(b.label(block), labels, room)+count)
			free = middle - tickSize - 2
		}
	}
}

func (d *alluvial) at(p vg.Point) (Hit, bool) {
	within := func(top vg.Length, nodes int) bool { return p.Y <= top+0.5 && p.Y >= top-d.height(nodes)-0.5 }
	along := (p.X - d.left.x) / (d.right.x - d.left.x)
	if along < 0 || along > 1 {
		b := d.left
		if along > 1 {
			b = d.right
		}
		for _, block := range b.order {
			if within(b.tops[block], b.sizes[block]) {
				hit := newHit(fmt.Sprintf("%s, %s: %s", b.title, b.label(block), english.Count(b.sizes[block], "node")))
				if b == d.left {
					hit.Cluster = b.cluster(block)
				}
				return hit, true
			}
		}
		return Hit{}, false
	}
	eased := along * along * (3 - 2*along)
	for _, s := range slices.Backward(d.streams) {
		if within(s.fromTop+eased*(s.toTop-s.fromTop), s.size) {
			hit := newHit(fmt.Sprintf("%s to %s: %s", d.left.label(s.from), d.right.label(s.to), english.Count(s.size, "node")))
			hit.Cluster = d.left.cluster(s.from)
			return hit, true
		}
	}
	return Hit{}, false
}
