package main

import (
	"encoding/json"
	"syscall/js"

	"superpilot/hires"
	"superpilot/internal/cards/modern"
	"superpilot/internal/classroom/parcel"
	"superpilot/internal/classroom/scorm"
)

// A request is a message from the page. Any of its parts may be there.
type request struct {
	Start    *start
	Settings *settings
	// Files are those that another tab has changed.
	Files parcel.Work
	// Places are all that the browser has now, by their IDs.
	Places map[string]string
	// Text has been typed, and Paste pasted.
	Text, Paste string
	Key         rune
	// Point is in fractions of the screen, and Press is button 1 or 2.
	Point         *struct{ X, Y float64 }
	Press         int
	Release, Stop bool
	// Tap is a fraction of the way down the screen. Choose is the row that a button stands for.
	Tap    *float64
	Choose *int
	Answer *string
	// Reply is to the card that has that number.
	Reply *modern.Reply
	Card  int
	// Carry is the ID of the place to carry on from, or is empty for none.
	Carry *string
	// Paused is set when the teacher stops the class, or lets it go on.
	Paused *bool
	// ListPlaces asks whose places there are.
	ListPlaces bool
	// These are for an Apple that has started a diskette. Copy asks for one of its
	// diskettes, and CopyOld for those that it had before it was last published.
	Reset, Swap, CopyOld bool
	Copy                 *int
}

type start struct {
	Work         parcel.Work
	Lesson, Seed string
	// Recorded is how many bytes of records the browser has already.
	Recorded int
	Language string
	// School is nil unless the page is in a school's system.
	School *scorm.Launch
	// Class is nil unless the page is in one.
	Class *struct {
		Name    string
		HasTest bool
	}
	// Offer is set if a student may carry on from a place. Otherwise it is offered only after its name.
	Offer bool
}

// student returns the student's name, if that is known before the lesson asks.
func (s start) student() string {
	switch {
	case s.School != nil:
		return s.School.Student()
	case s.Class != nil:
		return s.Class.Name
	}
	return ""
}

// isOnlyGo reports whether the student must not start again.
func (s start) isOnlyGo() bool { return s.School.Counts() || s.Class != nil && s.Class.HasTest }

type settings struct {
	Monitor                                  hires.Monitor
	ScanLines, Classic, FullSpeed, PlainText bool
	SharpText                                bool
	// Look is "apple" or "modern" once the student has chosen.
	Look string
}

// A message is for the page. A frame or a sound has bytes beside it.
type message struct {
	Frame   *frame      `json:"frame,omitempty"`
	Sound   bool        `json:"sound,omitempty"`
	Files   parcel.Work `json:"files,omitempty"`
	Records string      `json:"records,omitempty"`
	// Diskette is the name of an image, whose bytes are beside it.
	Diskette string `json:"diskette,omitempty"`
	// Drives names the diskette in each drive. Outdated is set if there is work on one that has been replaced.
	Drives   []string `json:"drives,omitempty"`
	Outdated bool     `json:"outdated,omitempty"`
	// Sitting is the ID of the places of the sitting that has just begun.
	Sitting string `json:"sitting,omitempty"`
	// PartWay answers ListPlaces.
	PartWay []string `json:"partWay,omitempty"`
	Printed string   `json:"printed,omitempty"`
	Speech  *speech  `json:"speech,omitempty"`
	Warning string   `json:"warning,omitempty"`
	Stopped bool     `json:"stopped,omitempty"`
	Failure string   `json:"failure,omitempty"`
	Offers  []offer  `json:"offers,omitempty"`
	// Named is set if the student has just typed the name that is on the offer.
	Named bool `json:"named,omitempty"`
	// Places are those that have changed. An empty one is to be dropped.
	Places map[string]string `json:"places,omitempty"`
	// Recalled is the records that a sitting had made before it carried on.
	Recalled string `json:"recalled,omitempty"`
	// Values are for the school's system.
	Values []scorm.Value `json:"values,omitempty"`
}

// An offer is a place from which a student may carry on.
type offer struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	Left int64  `json:"left"`
}

// speech is words as they are shown, and as a voice should get them. None hushes the voice.
type speech struct {
	Caption string `json:"caption"`
	Spoken  string `json:"spoken"`
}

func post(m message, data []byte) {
	text, _ := json.Marshal(m) // it holds nothing that cannot be
	bytes := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(bytes, data)
	js.Global().Call("postMessage", []any{string(text), bytes}, []any{bytes.Get("buffer")})
}

func main() {
	packed := js.Global().Get("parcel")
	data := make([]byte, packed.Length())
	js.CopyBytesToGo(data, packed)
	var diskette parcel.Parcel
	if err := json.Unmarshal(data, &diskette); err != nil {
		panic(err)
	}
	// A callback must not block, so requests wait here for their turn.
	requests := make(chan string, 1<<14)
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		select {
		case requests <- args[0].Get("data").String():
		default:
		}
		return nil
	}))
	p := newPlayer(&diskette)
	for text := range requests {
		var r request
		err := json.Unmarshal([]byte(text), &r)
		if err == nil {
			err = p.obey(r)
		}
		if err != nil {
			post(message{Failure: err.Error() + ". Clear All Work may help."}, nil)
		}
	}
}
