package apple2

import "superpilot/hires"

// BlockRows is how many rows of low-resolution blocks there are.
const BlockRows = 48

// block returns the byte that holds a low-resolution block, and its bits there.
func (c *Computer) block(x, y byte) (at uint16, mask byte) {
	c.SetWord(GraphicsRow, uint16(textPage+rowOffset(int(y/2))))
	return c.Word(GraphicsRow) + uint16(x), 0x0f << (y & 1 * 4)
}

// PlotBlock colours one block.
func (c *Computer) PlotBlock(x, y byte) {
	at, mask := c.block(x, y)
	c.Set(at, c.Get(at)&^mask|c.Get(BlockColor)&mask)
	c.Cycles += blockCost
}

// BlockAt returns a block's colour.
func (c *Computer) BlockAt(x, y byte) byte {
	at, mask := c.block(x, y)
	return c.Get(at) & mask >> (y & 1 * 4)
}

// FillBlocks plots a rectangle, edges included.
func (c *Computer) FillBlocks(left, top, right, bottom byte) {
	for y := int(top); y <= int(max(top, bottom)); y++ {
		for x := int(left); x <= int(max(left, right)); x++ {
			c.PlotBlock(byte(x), byte(y))
		}
	}
}

func (c *Computer) clearBlocks(rows byte) {
	c.Put(BlockColor, 0)
	c.FillBlocks(0, 0, hires.Columns-1, rows-1)
}

func (c *Computer) lowResMode() {
	c.video.graphics, c.video.mixed = true, true
	c.clearBlocks(2 * mixedRows)
	c.setWindow(mixedRows)
}

// SetBlockColor chooses the colour of the blocks to come.
func (c *Computer) SetBlockColor(color byte) { c.Put(BlockColor, color&0x0f*0x11) }
