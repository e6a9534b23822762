package canvas

// A memo remembers the last value that it made, and what it was made from.
type memo[K comparable, V any] struct {
	key   K
	value V
	valid bool
}

func (m *memo[K, V]) get(key K, build func() V) V {
	if !m.holds(key) {
		m.value = build()
		m.key, m.valid = key, true
	}
	return m.value
}

func (m *memo[K, V]) holds(key K) bool { return m.valid && m.key == key }

// An identity stands for a slice in a key. It keeps the slice alive, so no
// other can take its address.
type identity[T any] struct {
	first  *T
	length int
}

func identify[T any](s []T) identity[T] {
	if len(s) == 0 {
		return identity[T]{}
	}
	return identity[T]{&s[0], len(s)}
}
