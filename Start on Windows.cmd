@echo off
rem Finds a Python that suits, and leaves the rest to scripts\launch.py.
rem "if errorlevel N" means N or more, and a crash gives less than 0. So success takes two tests.
setlocal DisableDelayedExpansion
title Wastehawk
set "SCRIPTS=%~dp0scripts"
if not exist "%SCRIPTS%\launch.py" goto packed

rem First where python.org's installers put a Python, then wherever the PATH leads.
for %%V in (13 14 15 12 11) do (
    for %%D in ("%LOCALAPPDATA%\Programs\Python\Python3%%V" "%LOCALAPPDATA%\Python\pythoncore-3.%%V-64" "%ProgramFiles%\Python3%%V") do (
        "%%~D\python.exe" -E "%SCRIPTS%\installer\pythons.py" 2>nul
        if errorlevel 0 if not errorlevel 1 (
            set "PYTHON=%%~D\python.exe"
            goto found
        )
    )
)
for %%P in (py.exe python.exe) do (
    %%P -E "%SCRIPTS%\installer\pythons.py" 2>nul
    if errorlevel 0 if not errorlevel 1 (
        set "PYTHON=%%P"
        goto found
    )
)
echo Wastehawk needs Python, and found none that it can use.
echo Go to https://www.python.org/downloads/windows/ and look for Python 3.13.
echo Download its "Windows installer (64-bit)", also on an ARM computer, and run it.
echo Then start this again.
goto failed

:packed
echo This launcher needs the files that come with it, and cannot run from inside the zip file.
echo Right-click the zip file, choose "Extract All", and start the launcher in the new folder.
goto failed

:found
"%PYTHON%" -E -B "%SCRIPTS%\launch.py"
if errorlevel 0 if not errorlevel 1 exit /b 0

:failed
echo.
pause
exit /b 1
