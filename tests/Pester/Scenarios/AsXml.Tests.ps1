BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe '-AsXml' {
    BeforeEach {
        Enter-NewFolder
        $text = "<?xml version='1.0' encoding='utf-8'?>`r`n<c>`r`n`t<add key='a'   value='1'/>`r`n</c>`r`n"
        Set-Text a.xml $text
        [xml] $x = Import-HxDocument a.xml -AsXml
    }

    AfterAll { Set-Location $repository }

    It 'saves to the PowerShell location, again and again' {
        foreach ($value in '2', '3', '1') {
            $x.c.add.value = $value
            $x.Save('a.xml')
            Get-Text a.xml | Should -BeExactly $text.Replace("'1'/", "'$value'/")
        }
        $x.c.add.GetType() | Should -Be ([Xml.XmlElement])
    }

    It 'gives the same text to a stream and to each kind of writer' {
        $x.c.add.value = '2'
        $stream = [IO.MemoryStream]::new()
        $plain = [IO.StringWriter]::new()
        $wrapped = [IO.StringWriter]::new()
        $x.Save($stream)
        $x.Save($plain)
        $x.Save([Xml.XmlWriter]::Create($wrapped))
        $wanted = $text.Replace("'1'/", "'2'/")
        [Text.Encoding]::UTF8.GetString($stream.ToArray()), "$plain", "$wrapped", ($x | ConvertFrom-HxXml).ToXml() | Should -BeExactly $wanted, $wanted, $wanted, $wanted
    }

    It 'names the encoding of a writer that has another' {
        $writer = [IO.StreamWriter]::new((Join-Path $PWD.ProviderPath b.xml), $false, [Text.Encoding]::Unicode)
        $x.Save($writer)
        $writer.Dispose()
        Get-Text b.xml | Should -BeExactly $text.Replace('utf-8', 'utf-16')
    }

    It 'gives nodes to a writer that builds them' {
        $copy = [xml]::new()
        $writer = $copy.CreateNavigator().AppendChild()
        $x.Save($writer)
        $writer.Close()
        $copy.c.add.key | Should -Be a
    }

    It 'is previewed and backed up by Export-HxDocument' {
        $x.c.add.value = '2'
        ($x | Export-HxDocument -WhatIf -PassThru).Diff | Should -BeLike "*+*value='2'*"
        & { $WhatIfPreference = $true; $x.Save('a.xml') }
        Get-Text a.xml | Should -BeExactly $text
        Get-Text ($x.c.add | Export-HxDocument -Backup -PassThru).BackupPath | Should -BeExactly $text
    }

    It 'does not overwrite a change that was made meanwhile' {
        Set-Text a.xml '<other/>'
        $x.c.add.value = '2'
        $failure = try { $x.Save('a.xml') } catch { $_ }
        $failure.Exception.GetBaseException().ErrorId | Should -Be FileChanged
        Get-Text a.xml | Should -Be '<other/>'
    }

    It 'warns once of an element outside the default namespace' {
        Set-Text p.xml '<p xmlns="urn:p"><a/></p>'
        $p = Import-HxDocument p.xml -AsXml
        $null = 'b', 'c' | ForEach-Object { $p.p.AppendChild($p.CreateElement($_)) }
        Get-Warning { $p.Save('p.xml'); $p.Save('p.xml') } | Should -BeLike "*p.xml*CreateElement('b'*"
        Get-Text p.xml | Should -Be '<p xmlns="urn:p"><a/><b xmlns=""/><c xmlns=""/></p>'
    }

    It 'saves the DOM of a block only if all of it can be carried' {
        Get-ErrorId { Edit-HxDocument a.xml -AsXml { $_.c.add.value = '2'; $_.c.AppendChild($_.CreateComment('--')) } } | Should -Be InvalidValue
        Get-Text a.xml | Should -BeExactly $text
        (Edit-HxDocument a.xml -AsXml { $_.c.add.value = '2' }).Changed | Should -BeTrue
    }
}
