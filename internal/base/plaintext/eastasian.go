//go:build !js

package plaintext

import (
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func eastAsian() []Encoding {
	return []Encoding{
		{"shift-jis", "Japanese, Shift JIS", "sjis cp932", japanese.ShiftJIS},
		{"euc-jp", "Japanese, EUC", "", japanese.EUCJP},
		{"iso-2022-jp", "Japanese, ISO", "", japanese.ISO2022JP},
		{"gb18030", "Simplified Chinese", "gbk gb2312 cp936", simplifiedchinese.GB18030},
		{"big5", "Traditional Chinese", "cp950", traditionalchinese.Big5},
		{"euc-kr", "Korean", "cp949", korean.EUCKR},
	}
}
