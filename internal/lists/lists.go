// Package lists has what the standard package slices lacks.
package lists

// Map converts each item, and keeps nil as nil.
func Map[From, To any](items []From, convert func(From) To) []To {
	if items == nil {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Resized returns scratch space for n items, in the memory of s if that is enough.
// What the items hold is not defined.
func Resized[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/8)
	}
	return s[:n]
}

// Sum adds values in their order, so that it gives the same bits on every
// processor, which gonum's does not.
func Sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
