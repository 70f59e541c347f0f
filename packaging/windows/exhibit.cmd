@echo off
rem Runs the command line on the Node inside the app.
setlocal
rem The app's fuses remove NODE_EXTRA_CA_CERTS.
if not defined EXHIBIT_CA_CERTS set "EXHIBIT_CA_CERTS=%NODE_EXTRA_CA_CERTS%"
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Exhibit.exe" "%~dp0..\resources\app.asar\dist\node\cli.js" %*
exit /b %errorlevel%
