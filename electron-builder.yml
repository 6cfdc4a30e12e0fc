appId: app.widgetry.editor
productName: Widgetry
copyright: The Widgetry contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}

directories:
  output: release
  buildResources: assets/icons
icon: assets/icons/icon.png

# The build is self-contained, so no module is shipped beside it.
files:
  - dist/{main,preload,editor}/**
  - LICENSE
  - '!node_modules/**'
npmRebuild: false
electronLanguages: [en, en-US]
publish: null

# A deb must name a home page. The project has none, so this is a reserved name that leads nowhere.
# The workflow replaces it with the address of the repository.
extraMetadata:
  homepage: https://widgetry.invalid/

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  # The app has no cookies, and encrypting them would make macOS ask for the Keychain.
  enableCookieEncryption: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

# Only Linux matches a double extension. Windows and macOS see a scene as `.json`, so there the app
# joins "Open With" and leaves the default alone.
linux:
  target: [AppImage, deb]
  executableName: widgetry
  category: Graphics
  synopsis: Editor for 3D manipulation widgets
  maintainer: The Widgetry contributors
  fileAssociations:
    - ext: widgets.json
      name: Widgetry scene
      description: Widgetry scene
      mimeType: application/x-widgetry-scene

# By default its desktop entry would turn the sandbox off.
appImage:
  executableArgs: []

mac:
  target: dmg
  category: public.app-category.graphics-design
  hardenedRuntime: true
  extendInfo:
    CFBundleDocumentTypes:
      - CFBundleTypeName: Widgetry scene
        CFBundleTypeRole: Editor
        LSHandlerRank: Alternate
        LSItemContentTypes: [public.json]

win:
  target: nsis

nsis:
  include: scripts/open-with.nsh
