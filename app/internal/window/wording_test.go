package window

import "testing"

func TestMessagesNameControlsRatherThanFlags(t *testing.T) {
	u := newUser(t)
	u.openFile(u.file("path.txt", "a b\nb c\nc d\nd e\n"))
	u.set("max-rounds", "1")
	u.runMethod("MCL")
	u.contains("the notice", u.notice.text.Text, "raise “Most rounds”")
	expect(u, "a refusal", readingText(`the weight "a --weight" is not a number; choose the weights with --weight`),
		`The weight "a --weight" is not a number; choose the weights with “Weight”.`)
}
