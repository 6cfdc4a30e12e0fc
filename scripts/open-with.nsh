; Lists Widgetry under "Open with" for scenes, without becoming the default for .json files.
!macro customInstall
  WriteRegStr SHCTX "Software\Classes\Widgetry.Scene" "" "Widgetry scene"
  WriteRegStr SHCTX "Software\Classes\Widgetry.Scene\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHCTX "Software\Classes\.json\OpenWithProgids" "Widgetry.Scene" ""
!macroend

!macro customUnInstall
  DeleteRegValue SHCTX "Software\Classes\.json\OpenWithProgids" "Widgetry.Scene"
  DeleteRegKey SHCTX "Software\Classes\Widgetry.Scene"
!macroend
