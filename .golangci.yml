version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gochecknoinits
    - gocritic
    - lll
    - nolintlint
    - reassign
    - revive
    - unconvert
    - unparam
  settings:
    lll: {line-length: 120, tab-width: 4}
    depguard:
      # The floors of docs/architecture.md. Each may import only those beneath it.
      rules:
        base:
          list-mode: lax
          files: ["${base-path}/internal/base/**", "!$test"]
          allow: [superpilot/internal/base]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        parts:
          list-mode: lax
          files: ["${base-path}/hires/**", "${base-path}/charset/**", "${base-path}/sound/**", "${base-path}/disk/**", "!$test"]
          allow: [superpilot/internal/base, superpilot/hires, superpilot/charset, superpilot/sound, superpilot/disk]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        cards:
          list-mode: lax
          files: ["${base-path}/internal/cards/**", "!$test"]
          allow: [superpilot/internal/base, superpilot/hires, superpilot/charset, superpilot/disk, superpilot/internal/cards]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        machine:
          list-mode: lax
          files: ["${base-path}/internal/machine/**", "!$test"]
          allow: [superpilot/internal/base, superpilot/hires, superpilot/charset, superpilot/sound, superpilot/disk, superpilot/internal/cards, superpilot/internal/machine]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        apple:
          list-mode: lax
          files: ["${base-path}/internal/apple2/**", "!$test"]
          allow: [superpilot/internal/base, superpilot/hires, superpilot/charset, superpilot/sound, superpilot/internal/machine, superpilot/internal/apple2]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        only-superpilot-uses-interp:
          list-mode: lax
          files: ["$all", "!${base-path}/interp/**", "!${base-path}/internal/language/superpilot/**", "!${base-path}/ui/internal/tuneeditor/**", "!${base-path}/ui/internal/pictureeditor/**", "!$test"]
          deny:
            - {pkg: superpilot/interp, desc: speak in the terms of internal/machine}
        interp:
          list-mode: lax
          files: ["${base-path}/interp/**", "!$test"]
          allow: [superpilot/internal/base, superpilot/hires, superpilot/charset, superpilot/sound, superpilot/disk, superpilot/internal/cards, superpilot/internal/machine, superpilot/interp]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        language:
          list-mode: lax
          files: ["${base-path}/internal/language/*.go", "${base-path}/internal/language/shared/**", "!$test"]
          allow: [superpilot/internal/base, superpilot/hires, superpilot/charset, superpilot/sound, superpilot/disk, superpilot/internal/cards, superpilot/internal/machine, superpilot/internal/language$, superpilot/internal/language/shared]
          deny:
            - {pkg: superpilot, desc: imports run downwards only}
        languages:
          list-mode: lax
          files: ["${base-path}/internal/language/*/**", "!${base-path}/internal/language/roster/**", "!${base-path}/internal/language/shared/**", "!$test"]
          deny:
            - {pkg: superpilot/internal/language/roster, desc: imports run downwards only}
            - {pkg: superpilot/internal/host, desc: imports run downwards only}
            - {pkg: superpilot/internal/exchange, desc: imports run downwards only}
            - {pkg: superpilot/internal/classroom, desc: imports run downwards only}
            - {pkg: superpilot/ui, desc: imports run downwards only}
        table:
          list-mode: lax
          files: ["${base-path}/internal/language/roster/**", "!$test"]
          deny:
            - {pkg: superpilot/internal/host, desc: imports run downwards only}
            - {pkg: superpilot/internal/exchange, desc: imports run downwards only}
            - {pkg: superpilot/internal/classroom, desc: imports run downwards only}
            - {pkg: superpilot/ui, desc: imports run downwards only}
        host:
          list-mode: lax
          files: ["${base-path}/internal/host/**", "!$test"]
          deny:
            - {pkg: superpilot/internal/exchange, desc: imports run downwards only}
            - {pkg: superpilot/internal/classroom, desc: imports run downwards only}
            - {pkg: superpilot/ui, desc: imports run downwards only}
        exchange:
          list-mode: lax
          files: ["${base-path}/internal/exchange/**", "!$test"]
          deny:
            - {pkg: superpilot/internal/classroom, desc: imports run downwards only}
            - {pkg: superpilot/ui, desc: imports run downwards only}
        classroom:
          list-mode: lax
          files: ["${base-path}/internal/classroom/**", "!$test"]
          deny:
            - {pkg: superpilot/ui, desc: imports run downwards only}
        no-language-by-name:
          list-mode: lax
          files: ["${base-path}/internal/host/**", "${base-path}/internal/classroom/**", "${base-path}/ui/**", "${base-path}/cmd/**", "!${base-path}/ui/internal/tuneeditor/**", "!$test"]
          allow: [superpilot/internal/language/roster]
          deny:
            - {pkg: superpilot/internal/language/, desc: reach a language through the table}
        fyne:
          list-mode: lax
          files: ["$all", "!${base-path}/ui/**", "!${base-path}/tools/**", "!$test"]
          deny:
            - {pkg: fyne.io, desc: only ui draws}
        testkit:
          list-mode: lax
          files: ["$all", "!${base-path}/tools/**", "!${base-path}/internal/testkit/**", "!${base-path}/ui/internal/uitest/**", "!$test"]
          deny:
            - {pkg: superpilot/internal/testkit, desc: it is for tests only}
    reassign:
      patterns: [".*"]
    nolintlint:
      require-explanation: true
      require-specific: true
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gci]
  settings:
    gci:
      custom-order: true
      sections: [standard, default, localmodule]
