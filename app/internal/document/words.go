package document

import (
	"math"
	"strconv"
	"strings"

	"gyre/internal/english"
)

// Number writes a measurement to four digits, and an undefined one as a dash.
func Number(value float64) string {
	switch size := math.Abs(value); {
	case math.IsNaN(value):
		return "–"
	case size < 1e9 && (value == math.Trunc(value) || size >= 1000):
		return english.Whole(int(math.Round(value)))
	case size >= 1e-3 && size < 1e9:
		return strconv.FormatFloat(value, 'g', 4, 64)
	default:
		return strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(strconv.FormatFloat(value, 'e', 1, 64))
	}
}

// Fixed writes a score with so many decimals, and an undefined one as a dash.
func Fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return "–"
	}
	if math.Abs(value) < 0.5*math.Pow10(-decimals) {
		value = 0 // or rounding noise would show as -0.000
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}

// Words turns the key of a curve or a score into text.
func Words(key string) string { return strings.ReplaceAll(key, "_", " ") }
