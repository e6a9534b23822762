package chart

import (
	"fmt"
	"math"
	"slices"

	"gyre/internal/english"

	"gonum.org/v1/plot/vg"
)

// Sizes charts the number of nodes in each cluster, largest first. The axes
// are logarithmic where a few clusters would hide the rest. A [Hit] gives the cluster.
func Sizes(clusters Clusters) *Chart {
	const title = "Cluster sizes"
	sizes := clusters.Partition.Sizes()
	if len(sizes) == 0 {
		return newChart(notice(title, "There are no clusters."))
	}
	largest := float64(slices.Max(sizes))
	x := axis{label: "Cluster, largest first", min: 0.4, max: float64(len(sizes)) + 0.6, whole: true}
	if len(sizes) > 150 {
		x.log, x.min = true, 0.7
	}
	y := axis{label: "Nodes", max: 1.06 * largest, whole: true, grid: true}
	if largest > 100*float64(slices.Min(sizes)) {
		y.log, y.min, y.max = true, 0.6, 1.4*largest
	}
	summary := english.Count(len(sizes), "cluster")
	if alone := slices.Index(sizes, 1); alone >= 0 {
		summary += fmt.Sprintf(", %d with one node", len(sizes)-alone)
	}
	return newChart(panel{
		title: title, x: x, y: y,
		legend: func(style) []key { return []key{{label: summary}} },
		paint: func(a *area) {
			if a.selected.cluster == none {
				a.selected.cluster = clusters.of(a.selected.node)
			}
			for cluster, size := range sizes {
				left, right := a.atX(float64(cluster)+0.5), a.atX(float64(cluster)+1.5)
				gap := vg.Length(0)
				if width := right - left; width > 3 {
					gap = max(min(width*0.1, 4), (width-90)/2, 0.5)
				}
				a.fill(a.ink(clusters, cluster), box(left+gap, a.Min.Y+0.5, right-gap, a.atY(float64(size))))
			}
			if cluster := a.selected.cluster; cluster >= 0 && cluster < len(sizes) {
				a.mark(a.ink(clusters, cluster), a.at(float64(cluster+1), float64(sizes[cluster])))
			}
			a.hit = func(p vg.Point) (Hit, bool) {
				near, _ := a.values(p)
				cluster := min(max(int(math.Round(near))-1, 0), len(sizes)-1)
				hit := newHit(fmt.Sprintf("%s: %s, %s", clusters.name(cluster),
					english.Count(sizes[cluster], "node"), percent(float64(sizes[cluster])/float64(len(clusters.Partition)))))
				hit.Cluster = cluster
				return hit, a.Contains(p)
			}
		},
	})
}
