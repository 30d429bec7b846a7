# `build.ps1 TestInstall` runs these, after it has made the package.
BeforeAll {
    Import-Module "$PSScriptRoot/../../build/BuildTools.psm1"

    # Runs PowerShell as a user who has nothing but this home folder. No build server may outlive the folder.
    function Invoke-AsNewUser([string] $Folder, [string[]] $Arguments) {
        $inherited = (Get-ChildItem Env:).Name -match '^(PSModulePath|XDG_.*|NUGET_PACKAGES|DOTNET_CLI_HOME)$' | ForEach-Object { '-u', $_ }
        $own = "HOME=$Folder", 'MSBUILDDISABLENODEREUSE=1', 'UseSharedCompilation=false', 'DOTNET_CLI_USE_MSBUILD_SERVER=0'
        Push-Location -LiteralPath $Folder
        try {
            $lines = env @inherited @own @(Get-PwshCommand) -NoProfile -NonInteractive @Arguments 2>&1
            $LASTEXITCODE | Should -Be 0 -Because ($lines | Out-String)
            $lines
        }
        finally {
            Pop-Location
        }
    }

    $installers = @{
        'the package' = {
            Copy-Item (Get-ProjectPath 'out/packages') "$user/repository" -Recurse
            Invoke-AsNewUser $user '-Command', 'Register-PSResourceRepository Lab -Uri ./repository -Trusted; Install-PSResource MsTools -Repository Lab'
            Remove-Item "$user/repository" -Recurse
        }
        'a clone'     = {
            Invoke-Program git 'clone', '--quiet', "file://$(Get-ProjectPath)", "$user/clone"
            Invoke-AsNewUser $user '-File', 'clone/build.ps1', 'Install'
            New-Item "$user/.local/share/powershell/Modules/MsTools/*/" -Name stale.txt
            Invoke-AsNewUser $user '-File', 'clone/build.ps1', 'Install'
            Remove-Item "$user/clone", "$user/.nuget" -Recurse -Force
        }
    }
}

Describe 'MsTools, installed from <_>' -ForEach 'the package', 'a clone' {
    BeforeAll {
        $user = (New-Item -ItemType Directory "$TestDrive/new user").FullName
        $null = & $installers[$_]
        $job = Invoke-AsNewUser $user '-File', "$PSScriptRoot/Invoke-MainJob.ps1" | Select-Object -Last 1 | ConvertFrom-Json
    }

    It 'loads from the home folder, where nothing else is left' {
        $job.Folder | Should -BeLike "$user/.local/share/powershell/Modules/MsTools/*"
        Get-ChildItem (Split-Path $job.Folder) | Should -HaveCount 1
        "$($job.Folder)/stale.txt" | Should -Not -Exist
    }

    It 'runs the main job' {
        $job.Predicted | Should -Be 'A', 'A', 'A', 'B', 'B', 'B'
        $job.Report | Should -BeTrue
    }

    It 'holds the help and the notices' {
        $job.Example | Should -BeLike 'Import-Spectrum *'
        $job.About | Should -BeLike '*MALDI*'
        "$($job.Folder)/THIRD-PARTY-NOTICES.txt" | Should -Exist
    }
}

Describe 'The package' {
    BeforeAll { [IO.Compression.ZipFile]::ExtractToDirectory((Get-Item (Get-ProjectPath 'out/packages/*.nupkg')), "$TestDrive/package") }

    It 'can draw on each platform that the manual names' {
        $platforms = (Get-ChildItem "$TestDrive/package" -Recurse -Filter libSkiaSharp.*).Directory.Parent.Name
        $platforms | Sort-Object | Should -Be 'linux-arm64', 'linux-x64', 'osx', 'win-arm64', 'win-x64'
    }

    It 'holds no other code for one system or processor' {
        $libraries = Get-ChildItem "$TestDrive/package" -Recurse -Include *.dll, *.so, *.dylib -Exclude libSkiaSharp.*
        $libraries.Name | Should -Contain 'MsTools.Core.dll'
        foreach ($library in $libraries) {
            $headers = [Reflection.PortableExecutable.PEHeaders]::new([IO.MemoryStream]::new([IO.File]::ReadAllBytes($library)))

            # This is how "any processor" is written.
            "$($headers.CoffHeader.Machine) $($headers.CorHeader.Flags -band 'ILOnly, Requires32Bit')" | Should -Be 'I386 ILOnly' -Because $library.Name
        }
    }

    It 'passes on the notices that its packages carry' {
        "$TestDrive/package/notices/System.Numerics.Tensors.txt" | Should -Exist
    }
}
