package pictureeditor

import (
	"cmp"
	"image"

	"superpilot/hires"
	"superpilot/ui/internal/kit"
)

// A tool makes one form of shape; the one with no form selects.
type tool struct {
	kit.Face
	form hires.Form
	// follow returns the shape once the pointer has been dragged to a point. It is nil for a tool that takes clicks.
	follow follower
}

type follower func(shape hires.Shape, to hires.Point) hires.Shape

// The icons that others are made from.
const (
	boxIcon     = "M2 5H22V19H2Z"
	discIcon    = "M2 12C2 1.3 22 1.3 22 12C22 22.7 2 22.7 2 12Z"
	polygonIcon = "M12 2L22 10L18 21H6L2 10Z"
)

// The places of some of the tools.
const (
	selectTool = iota
	labelTool
	pencilTool
)

const cornersHint = "Click each corner. Click the first again, or press RETURN, to finish."

func newTool(name string, key rune, icon, hint string, form hires.Form, follow follower) tool {
	return tool{kit.Face{Name: name, Key: key, Icon: icon, Hint: hint}, form, follow}
}

var tools = []tool{
	newTool("Select", 'S', "M6 2L6 19L10 15.5L13 22L16 20.6L13 14.3L18.5 14Z",
		"Click a shape, Shift-click more, or drag round several. The arrows nudge, and a colour recolours.", "", nil),
	newTool("Label", 'A', "M8 3H23V13H12L5.6 19.2L4.2 17.8L9.2 13H8ZM10 5V11H21V5ZM1 17H7V23H1Z",
		"Drag from the thing that you want to name to where its label should go.", hires.FormLabel, corner),
	newTool("Pencil", 'P', kit.PencilIcon, "Drag to draw freehand.", hires.FormLine, trail),
	newTool("Dot", '.', "M9 9H15V15H9Z",
		"Green and orange show only in odd columns, violet and blue in even ones.", hires.FormDot, point),
	newTool("Line", 'L', kit.LineIcon, "Drag from end to end. Shift keeps it level, upright or at 45°.",
		hires.FormLine, corner),
	newTool("Frame", 'R', boxIcon+"M4.5 7.5V16.5H19.5V7.5Z", "Drag from corner to corner. Shift makes a square.",
		hires.FormFrame, corner),
	newTool("Box", 'B', boxIcon, "Drag from corner to corner. Shift makes a square.", hires.FormBox, corner),
	newTool("Oval", 'O', discIcon+"M4.5 12C4.5 19.5 19.5 19.5 19.5 12C19.5 4.5 4.5 4.5 4.5 12Z",
		"Drag across it. Shift makes a circle.", hires.FormOval, corner),
	newTool("Disc", 'D', discIcon, "Drag across it. Shift makes a circle.", hires.FormDisc, corner),
	newTool("Outline", 'U', polygonIcon+"M12 5L4.8 10.8L7.7 18.6H16.3L19.2 10.8Z", cornersHint, hires.FormLine, nil),
	newTool("Polygon", 'G', polygonIcon, cornersHint, hires.FormPolygon, nil),
	newTool("Fill", 'F', kit.FillIcon, "Click inside an area to fill it.", hires.FormFill, point),
	newTool("Text", 'T', "M4 3H20V7H14V21H10V7H4Z", "Click where it is to begin. It is always white on black.",
		hires.FormText, point),
}

// constrained returns where a drag ends while Shift is held. A dot is as tall as it is wide, so a circle looks round.
func constrained(form hires.Form, from, to image.Point) image.Point {
	way := to.Sub(from)
	across, down := max(way.X, -way.X), max(way.Y, -way.Y)
	side := max(across, down)
	switch {
	case form == hires.FormLine && across > 2*down:
		return image.Pt(to.X, from.Y)
	case form == hires.FormLine && down > 2*across:
		return image.Pt(from.X, to.Y)
	}
	return from.Add(image.Pt(cmp.Or(cmp.Compare(way.X, 0), 1), cmp.Or(cmp.Compare(way.Y, 0), 1)).Mul(side))
}

func point(s hires.Shape, to hires.Point) hires.Shape {
	s.Points = []hires.Point{to}
	return s
}

func corner(s hires.Shape, to hires.Point) hires.Shape {
	s.Points = []hires.Point{s.Points[0], to}
	return s
}

// trail adds a point to a freehand line. When the line has as many as a file
// allows, every other one is dropped.
func trail(s hires.Shape, to hires.Point) hires.Shape {
	if len(s.Points) == hires.MaxLinePoints {
		for i := range len(s.Points) / 2 {
			s.Points[i] = s.Points[2*i]
		}
		s.Points = s.Points[:len(s.Points)/2]
	}
	if len(s.Points) == 1 || to != s.Points[len(s.Points)-1] {
		s.Points = append(s.Points, to)
	}
	return s
}
