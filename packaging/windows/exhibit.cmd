@echo off
rem Runs the command line on the Node inside the app.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Exhibit.exe" "%~dp0..\resources\app.asar\dist\node\cli.js" %*
exit /b %errorlevel%
