PREFIX ?= /usr/local
VERSION := $(shell sed -n 's/^ *Version = "\(.*\)"/\1/p' FyneApp.toml)
APP_ID := org.superpilot.SuperPILOT
LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)
ESLINT := .tools/eslint/node_modules/.bin/eslint
PAGE_TOOLS := .tools/page/node_modules/axe-core
GIFT_READER := .tools/gift/node_modules/gift-pegjs
ROOT := $(DESTDIR)$(PREFIX)

.NOTPARALLEL:
.PHONY: build player page-tools gift-reader pilot test-windows macos run test test-all tools lint cross windows fuzz bench screenshots install uninstall package clean

build: pilot ## Write bin/superpilot and bin/pilot.
	@scripts/need window
	go build -o bin/ ./cmd/superpilot

player:
	scripts/webplayer

pilot: player
	CGO_ENABLED=0 go build -o bin/ ./cmd/pilot

run: ## Open the application, or with no display, the sample in the terminal.
	@scripts/run

# The tag ci gives Fyne its software driver, so that the quick checks need not
# compile OpenGL. None of our own code depends on it.
QUICK := -tags ci

# On two cores, the browser's tests come near to the ten minutes that go test allows a package.
SLOW := -timeout 25m

# The slowest package goes first, so that no core is idle at the end. lint has run vet already.
test: lint ## The quick checks.
	go test $(QUICK) -short -vet=off ./ui/internal/workbench ./...

test-all: cross ## The slow checks: the real window, the browser, long tests and the race detector.
	@scripts/need window tests browser firefox
	go test $(SLOW) ./...
	PAGE_BROWSER=firefox go test $(SLOW) ./cmd/webplayer
	go test $(QUICK) $(SLOW) -race -short ./...

lint: tools
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "These need gofmt:"; echo "$$unformatted"; exit 1; }
	go vet $(QUICK) ./...
	$(LINT) run --build-tags ci
	GOOS=js GOARCH=wasm $(LINT) run ./cmd/webplayer
	GOOS=windows $(LINT) run ./internal/base/console ./internal/base/safefile ./internal/base/voice
	$(ESLINT) internal/classroom/publish/page/*.js

# Fetching system packages waits on the network, so the linter builds meanwhile.
tools:
	@scripts/need window node & packages=$$!; $(MAKE) --no-print-directory -s $(LINT) && wait $$packages
	@$(MAKE) --no-print-directory -s $(ESLINT)

$(ESLINT):
	@echo "Installing ESLint into .tools."
	npm install --silent --no-audit --no-fund --prefix .tools/eslint eslint@9.30.1 @eslint/js@9.30.1 globals@16.3.0

page-tools: $(PAGE_TOOLS)

$(PAGE_TOOLS):
	@scripts/need node
	@echo "Installing a SCORM runtime and an accessibility checker into .tools."
	npm install --silent --no-audit --no-fund --prefix .tools/page scorm-again@3.4.3 axe-core@4.14.1

gift-reader: $(GIFT_READER)

$(GIFT_READER):
	@scripts/need node
	@echo "Installing a second reader of GIFT into .tools."
	npm install --silent --no-audit --no-fund --prefix .tools/gift gift-pegjs@1.0.2

$(LINT):
	@echo "Installing golangci-lint $(LINT_VERSION) into .tools."
	GOBIN="$(CURDIR)/.tools" go install -gcflags='all=-l -dwarf=false' -ldflags='-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	mv .tools/golangci-lint $@

cross: player ## Build pilot for Windows and macOS.
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 go build -o dist/windows-amd64/ ./cmd/pilot
	CGO_ENABLED=0 GOOS=darwin GOARCH=arm64 go build -o dist/macos-arm64/ ./cmd/pilot

windows: cross ## Write a zip of both programs for Windows into dist.
	@scripts/need mingw
	@scripts/windows $(VERSION)

test-windows: windows ## Run the file and command-line tests, and a lesson, under Wine.
	@scripts/need tests wine
	@scripts/test-windows

macos: build ## On a Mac, write dist/SuperPILOT.app.
	@scripts/macos $(VERSION)

fuzz: ## Run each fuzz target for FUZZTIME.
	@scripts/fuzz $(or $(FUZZTIME),2m)

bench: build ## Measure the figures of docs/performance.md.
	@scripts/need tests bench
	go build -o .tools/ ./tools/emptywindow
	go run ./tools/bench

screenshots: build ## Remake the pictures in docs/images.
	@scripts/need tests
	go run ./tools/screenshots
	@scripts/need browser
	@shots=$$(mktemp -d); SCREENSHOTS=$$shots go test -count 1 -run 'Journey/two|Everyone/in_plain' ./cmd/webplayer && \
		cp $$shots/hand-in.png $$shots/plain.png docs/images; status=$$?; rm -r $$shots; exit $$status

install: build
	install -D -m 755 -t "$(ROOT)/bin" bin/superpilot bin/pilot
	install -D -m 644 -t "$(ROOT)/share/applications" packaging/$(APP_ID).desktop
	install -D -m 644 -t "$(ROOT)/share/mime/packages" packaging/$(APP_ID).xml
	install -D -m 644 assets/icon.svg "$(ROOT)/share/icons/hicolor/scalable/apps/$(APP_ID).svg"
	install -D -m 644 assets/icon.png "$(ROOT)/share/icons/hicolor/256x256/apps/$(APP_ID).png"
	install -D -m 644 -t "$(ROOT)/share/doc/superpilot" README.md LICENSE
	install -D -m 644 -t "$(ROOT)/share/doc/superpilot/docs" docs/*.md
	install -D -m 644 -t "$(ROOT)/share/doc/superpilot/docs/languages" docs/languages/*.md
	install -D -m 644 -t "$(ROOT)/share/doc/superpilot/docs/images" docs/images/*
	@[ -n "$(DESTDIR)" ] || packaging/register "$(PREFIX)"

uninstall:
	rm -f "$(ROOT)/bin/superpilot" "$(ROOT)/bin/pilot" "$(ROOT)/share/applications/$(APP_ID).desktop" \
		"$(ROOT)/share/mime/packages/$(APP_ID).xml" "$(ROOT)"/share/icons/hicolor/*/apps/$(APP_ID).*
	rm -rf "$(ROOT)/share/doc/superpilot"
	@[ -n "$(DESTDIR)" ] || packaging/register "$(PREFIX)"

package: build ## Write a .deb and a tarball into dist.
	@scripts/need package
	@scripts/package $(VERSION)

clean:
	rm -rf bin dist .tools internal/classroom/publish/page/built
