BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'The git merge driver' {
    BeforeAll {
        function Get-Project($Items) { "<Project>`r`n  <ItemGroup>`r`n    <Compile Include='a.cs'/>`r`n$Items  </ItemGroup>`r`n</Project>`r`n" }

        # Gives git's exit code, once it has merged two branches that each changed one file.
        function Invoke-Merge($Ours, $Theirs) {
            Skip-Unless ($isUnix -and (Get-Command git -ErrorAction Ignore)) 'it needs git, and a Unix shell for its command line'
            Enter-NewFolder
            $driver = ((Get-ShellCommand) + '-File', (Join-Path (Split-Path $manifest) Merge-GitFile.ps1) | ForEach-Object { "'$_'" }) -join ' '
            $null = git init --quiet --initial-branch ours .
            foreach ($setting in @{ 'user.name' = 'test'; 'user.email' = 'test@example.invalid'; 'core.autocrlf' = 'false'; 'merge.xml.driver' = "$driver %O %A %B %L %P" }.GetEnumerator()) {
                git config $setting.Key $setting.Value
            }
            Set-Text .gitattributes "*.csproj merge=xml`n"
            function Save-Version($Text) { Set-Text 'my app.csproj' $Text; git add --all; git commit --quiet --message version }
            Save-Version (Get-Project '')
            git checkout --quiet -b theirs
            Save-Version $Theirs
            git checkout --quiet ours
            Save-Version $Ours
            $script:said = git merge --no-edit theirs 2>&1 | Out-String
            $LASTEXITCODE
        }
    }

    AfterAll { Set-Location $repository }

    It 'merges two lines that were added at one place' {
        $b, $c = 'b', 'c' | ForEach-Object { "    <Compile Include='$_.cs'/>`r`n" }
        Invoke-Merge (Get-Project $b) (Get-Project $c) | Should -Be 0
        Get-Text 'my app.csproj' | Should -BeExactly (Get-Project "$c$b")
    }

    It 'leaves the usual markers, and fails, on <Name>' -ForEach @(
        @{ Name = 'a clash'; Theirs = "    <Compile Include='b.cs' Link='2'/>`r`n"; Cause = '*my app.csproj, line 4*added in two ways*' }
        @{ Name = 'malformed input'; Theirs = "    <Compile Include='c.cs'>`r`n"; Cause = '*my app.csproj (theirs), line*' }
    ) {
        $ours = "    <Compile Include='b.cs' Link='1'/>`r`n"
        Invoke-Merge (Get-Project $ours) (Get-Project $Theirs) | Should -Be 1
        Get-Text 'my app.csproj' | Should -BeExactly (Get-Project "<<<<<<< ours`r`n$ours=======`r`n$Theirs>>>>>>> theirs`r`n")
        $said | Should -BeLike $Cause
        git status --porcelain | Should -BeLike 'UU*'
    }
}
