package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"superpilot/internal/base/typeset"
	"superpilot/internal/machine/sharp"
	"superpilot/ui/internal/settings"
)

// The colours that the editors add to the theme.
const (
	ColorPaper       fyne.ThemeColorName = "paper"
	ColorGutter      fyne.ThemeColorName = "gutter"
	ColorFaint       fyne.ThemeColorName = "faint"
	ColorCursorLine  fyne.ThemeColorName = "cursorLine"
	ColorRunningLine fyne.ThemeColorName = "runningLine"
	ColorFaultLine   fyne.ThemeColorName = "faultLine"
	ColorBreak       fyne.ThemeColorName = "break"
	ColorInstruction fyne.ThemeColorName = "instruction"
	ColorConditioner fyne.ThemeColorName = "conditioner"
	ColorLabel       fyne.ThemeColorName = "label"
	ColorVariable    fyne.ThemeColorName = "variable"
	ColorLiteral     fyne.ThemeColorName = "literal"
	ColorString      fyne.ThemeColorName = "string"
)

// appTheme is Fyne's theme, tighter, so that the workbench fits a small screen.
type appTheme struct{ choice settings.Theme }

// shades returns a colour as RGBA in the light theme and in the dark.
func shades(name fyne.ThemeColorName) (light, dark uint32) {
	switch name {
	case ColorPaper:
		return 0xffffffff, 0x1b1c21ff
	case theme.ColorNameBackground, theme.ColorNameOverlayBackground:
		return 0xf3f2eeff, 0x25262cff
	case theme.ColorNameButton:
		return 0xe3e1daff, 0x383a43ff
	case theme.ColorNameForeground:
		return 0x24262bff, 0xe8e8ecff
	case theme.ColorNameInputBorder:
		return 0x9c9c96ff, 0x62646eff
	case theme.ColorNameInputBackground:
		return 0xffffffff, 0x1b1c21ff
	case theme.ColorNameError:
		return 0xcf2a1eff, 0xff7066ff
	case theme.ColorNameSeparator:
		return 0xdcdad3ff, 0x3a3c44ff
	case theme.ColorNameDisabled:
		return 0xa5a5a0ff, 0x70727cff
	case theme.ColorNameDisabledButton:
		return 0xebeae5ff, 0x2c2d34ff
	case ColorGutter:
		return 0xf6f5f1ff, 0x202127ff
	case ColorFaint, theme.ColorNamePlaceHolder:
		return 0x6d7078ff, 0x9396a1ff
	case ColorCursorLine:
		return 0x00000008, 0xffffff0a
	case ColorRunningLine:
		return 0xffd43b66, 0xffd43b33
	case ColorFaultLine:
		return 0xf0443833, 0xf0443844
	case theme.ColorNameWarning:
		return 0xb36b00ff, 0xf0b040ff
	case ColorBreak:
		return 0x00a0a899, 0x55d6d099
	case ColorInstruction:
		return 0x1558c0ff, 0x6cb4ffff
	case ColorConditioner:
		return 0xa21caaff, 0xe09af5ff
	case ColorLabel:
		return 0xb4500aff, 0xffa860ff
	case ColorVariable:
		return 0x00767eff, 0x55d6d0ff
	case ColorLiteral:
		return 0x7a4bd0ff, 0xc0aaffff
	case ColorString:
		return 0x1d7a24ff, 0x8ade80ff
	}
	return 0, 0
}

func (t appTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.choice {
	case settings.LightTheme:
		variant = theme.VariantLight
	case settings.DarkTheme:
		variant = theme.VariantDark
	default:
	}
	c, dark := shades(name)
	if c == 0 {
		return theme.DefaultTheme().Color(name, variant)
	}
	if variant == theme.VariantDark {
		c = dark
	}
	shade := color.NRGBA{uint8(c >> 24), uint8(c >> 16), uint8(c >> 8), uint8(c)}
	if name == theme.ColorNameForeground {
		// Fyne 2.7 draws a menu's keys with the low byte of 95% of this alpha,
		// which for a fully opaque colour leaves them too faint to read.
		r, g, b, _ := shade.RGBA()
		return color.RGBA64{uint16(r), uint16(g), uint16(b), 0xff90}
	}
	return shade
}

func (appTheme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// fontFiles returns the fonts that the program carries, in the order in which to try them for a style.
func fontFiles(style typeset.Style) [][]byte {
	usual := theme.DefaultTheme()
	text := usual.Font(fyne.TextStyle{Bold: style.Bold, Italic: style.Italic}).Content()
	mono, emoji := theme.DefaultTextMonospaceFont().Content(), theme.DefaultEmojiFont().Content()
	if style.Mono {
		return append(sharp.Files(style), mono, text, emoji)
	}
	return [][]byte{text, mono, emoji}
}

func (appTheme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

func (appTheme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNamePadding:
		return 3
	case theme.SizeNameInnerPadding:
		return 6
	case theme.SizeNameInlineIcon:
		return 17
	}
	return theme.DefaultTheme().Size(name)
}

// IsDark reports whether the theme in use is a dark one.
func IsDark() bool {
	return color.GrayModel.Convert(theme.Color(theme.ColorNameBackground)).(color.Gray).Y < 0x80
}

// A Plate is a rounded ground that keeps to a colour of the theme.
type Plate struct {
	widget.BaseWidget
	shade  fyne.ThemeColorName
	ground canvas.Rectangle
}

// NewPlate returns a plate.
func NewPlate(shade fyne.ThemeColorName) *Plate {
	p := &Plate{shade: shade, ground: canvas.Rectangle{CornerRadius: 4, FillColor: theme.Color(shade)}}
	p.ExtendBaseWidget(p)
	return p
}

// CreateRenderer implements fyne.Widget.
func (p *Plate) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(&p.ground) }

// Refresh implements fyne.CanvasObject.
func (p *Plate) Refresh() {
	p.ground.FillColor = theme.Color(p.shade)
	p.BaseWidget.Refresh()
}
