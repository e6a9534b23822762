package english

import "testing"

func TestNumbersInWords(t *testing.T) {
	for _, c := range [][2]string{
		{Count(0, "node"), "0 nodes"},
		{Count(1, "node"), "1 node"},
		{Count(2500, "edge"), "2,500 edges"},
		{Whole(-123456), "-123,456"},
		{Whole(1_000_000), "1,000,000"},
		{Grouped("1234.56789"), "1,234.56789"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
