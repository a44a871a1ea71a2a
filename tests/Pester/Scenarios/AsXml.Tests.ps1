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

    It 'lets the script go on writing to <Name>' -ForEach @(
        @{ Name = 'an XmlWriter'; New = { [Xml.XmlWriter]::Create("$PWD/b.xml") } }
        @{ Name = 'an XmlTextWriter'; New = { [Xml.XmlTextWriter]::new("$PWD/b.xml", [Text.Encoding]::UTF8) } }
    ) {
        $writer = & $New
        $x.Save($writer)
        $writer.WriteComment('end')
        $writer.WriteEndDocument()
        $writer.Close()
        Get-Text b.xml | Should -BeExactly "$text<!--end-->"
    }

    It 'saves as [xml] does, with a warning, if it cannot keep the formatting in a file that the script has emptied' {
        $null = $x.c.AppendChild($x.CreateComment('a -- b'))
        $writer = [Xml.XmlWriter]::Create("$PWD/a.xml")
        Get-Warning { $x.Save($writer) } | Should -BeLike '*loses its formatting*--*'
        $writer.Close()
        Get-Text a.xml | Should -BeLike '*<c><add key="a" value="1" /><!--a - - b--></c>'
    }

    It 'warns if text for a StringWriter declares a code page that its letters depend on' {
        Set-Text b.xml "<?xml version='1.0' encoding='iso-8859-1'?><r>$([char] 0xE9)</r>" ([Text.Encoding]::GetEncoding(28591))
        Get-Warning { (Import-HxDocument b.xml -AsXml).Save([IO.StringWriter]::new()) } | Should -BeLike '*still declares*iso-8859-1*'
        Get-Warning { $x.Save([IO.StringWriter]::new()) } | Should -BeNullOrEmpty
    }

    It 'warns when an edit joins the lines of an attribute' {
        Set-Text b.xml "<P><Exec Command='echo one`n  echo two'/></P>"
        Get-Warning { Edit-HxDocument b.xml -AsXml { $_.P.Exec.SetAttribute('k', 'a b') } } | Should -BeNullOrEmpty
        Get-Warning { Edit-HxDocument b.xml -AsXml { $_.P.Exec.Command += '!' } } | Should -BeLike "*'Command'*several lines*"
    }

    It 'knows the address of its file, as after Load' {
        ([uri] $x.BaseURI).LocalPath | Should -Be (Resolve-Path a.xml).ProviderPath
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
        "$failure" | Should -BeLike '*Load it again*Export-HxDocument -Force*'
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

    It 'saves a file that was renamed to a backup, even with no edit' {
        Move-Item a.xml a.bak
        $x.Save('a.xml')
        Get-Text a.xml | Should -BeExactly $text
    }

    It 'refuses the path of a Select-Xml match' {
        { $x | Select-Xml //add | ForEach-Object { $x.Save($_.Path) } } | Should -Throw '*Select-Xml*'
        'InputStream' | Should -Not -Exist
    }

    It 'lets a clone undo a save' {
        $before = $x.Clone()
        $x.c.add.value = '2'
        $x.Save('a.xml')
        $before.Save('a.xml')
        Get-Text a.xml | Should -BeExactly $text
    }

    It 'loads another file by <_>' -ForEach @(
        { $x.Load('b.xml') }, { $x.Load([IO.MemoryStream]::new([IO.File]::ReadAllBytes("$PWD/b.xml"))) }, { $x.Load([IO.StringReader]::new($other)) }
    ) {
        $other = "<?xml version='1.1'?><o s='a`n  b'>`n <t>1`n2</t>`n</o>"
        Set-Text b.xml $other
        & $_
        $x.o.SetAttribute('k', 'v')
        $x.Save('b.xml')
        Get-Text b.xml | Should -BeExactly $other.Replace("b'>", "b' k='v'>")
    }

    It 'gives the exceptions of [xml] from Load' {
        Set-Text bad.xml '<r>'
        'bad.xml', 'absent.xml' | ForEach-Object { try { $x.Load($_) } catch [Xml.XmlException] { 'xml' } catch [IO.FileNotFoundException] { 'file' } } |
            Should -Be xml, file
    }

    It 'takes LoadXml as an edit, and so Load in a block' {
        $x.LoadXml($x.OuterXml.Replace('"1"', '"2"'))
        $x.Save('b.xml')
        $null = Edit-HxDocument a.xml -AsXml { $_.Load('b.xml') }
        Get-Text a.xml | Should -BeExactly $text.Replace("'1'/", "'2'/")
    }

    It 'ends the statement if one named file cannot be loaded' {
        $ErrorActionPreference = 'Continue'
        Set-Text bad.xml '<r>'
        $loads = { Import-HxDocument bad.xml -AsXml }, { Import-HxDocument -LiteralPath absent.xml -AsXml }, { ConvertFrom-HxXml '<r>' -AsXml },
        { Import-HxDocument bad.xml -AsXml -ErrorAction Continue }, { Import-HxDocument *.xml -AsXml }, { Import-HxDocument bad.xml }
        $loads | ForEach-Object { try { $null = & $_ 2>&1; 'on' } catch { 'caught' } } | Should -Be caught, caught, caught, on, on, on
    }

    It 'comes from text and from a stream' {
        foreach ($source in $text, [IO.StringReader]::new($text), [IO.MemoryStream]::new([Text.Encoding]::UTF8.GetBytes($text))) {
            $x = ConvertFrom-HxXml $source -AsXml
            $x.c.add.SetAttribute('value', '2')
            ($x | ConvertFrom-HxXml).ToXml() | Should -BeExactly $text.Replace("'1'/", "'2'/")
        }
    }

    Context 'with -PreserveWhitespace' {
        BeforeAll {
            if ($PSEdition -eq 'Desktop') { Add-Type -AssemblyName System.Security }
            $key = [Security.Cryptography.HMACSHA256]::new([byte[]] (1..32))

            function Add-Signature($Xml) {
                $signer = [Security.Cryptography.Xml.SignedXml]::new($Xml)
                $whole = [Security.Cryptography.Xml.Reference]::new('')
                $whole.AddTransform([Security.Cryptography.Xml.XmlDsigEnvelopedSignatureTransform]::new())
                $signer.AddReference($whole)
                $signer.ComputeSignature($key)
                $null = $Xml.DocumentElement.AppendChild($Xml.ImportNode($signer.GetXml(), $true))
            }

            function Test-Signature {
                $saved = [xml]::new()
                $saved.PreserveWhitespace = $true
                $saved.Load((Resolve-Path a.xml).ProviderPath)
                $checker = [Security.Cryptography.Xml.SignedXml]::new($saved)
                $checker.LoadXml($saved.GetElementsByTagName('Signature')[0])
                $checker.CheckSignature($key)
            }
        }

        It 'gives the text of the file, and adds no whitespace' {
            $x = Import-HxDocument a.xml -AsXml -PreserveWhitespace
            $x.OuterXml | Should -BeExactly $text
            $null = $x.c.RemoveChild($x.c.add.PreviousSibling), $x.c.AppendChild($x.CreateElement('b')), $x.RemoveChild($x.LastChild)
            $x.InnerXml | Should -BeExactly "<?xml version='1.0' encoding='utf-8'?>`r`n<c><add key='a'   value='1'/>`r`n<b/></c>"
        }

        It 'keeps a signature valid' {
            Get-Warning { Edit-HxDocument a.xml -AsXml -PreserveWhitespace { $_.c.add.InnerText = " a`r`nb "; Add-Signature $_ } } | Should -BeNullOrEmpty
            Test-Signature | Should -BeTrue
        }

        It 'warns exactly if XmlDocument.Load then makes the signature fail: <_>' -ForEach @(
            "<r k='a b'>1`r`n2</r>", "<r k='a`nb'/>", "<r k='a`tb'/>", "<r k='a&#9;b'/>", "<r k='a&#10;b'/>", '<r>a&#13;b</r>'
        ) {
            Set-Text a.xml $_
            $warnings = @(Get-Warning { Edit-HxDocument a.xml -AsXml -PreserveWhitespace { Add-Signature $_ } })
            $warnings.Count | Should -Be ([int] -not (Test-Signature))
        }

        It 'is asked for if a script signs, and saves to a writer that does not indent' {
            Add-Signature $x
            $writer = [Xml.XmlWriter]::Create("$PWD/a.xml")
            Get-Warning { $x.Save($writer) } | Should -BeLike '*will not verify*-PreserveWhitespace*'
            $writer.Close()
            Test-Signature | Should -BeFalse
        }

        It 'is asked for if a script turns the property on too late, and signs' {
            $x.PreserveWhitespace = $true
            Add-Signature $x
            Get-Warning { $x.Save('a.xml') } | Should -BeLike '*will not verify*-PreserveWhitespace*'
            Test-Signature | Should -BeFalse
        }
    }

    Context 'left out, for a cast to [xml]' {
        BeforeAll { function Set-Entry([xml] $Xml, $Name, $Value) { $Xml.c.add.SetAttribute($Name, $Value) } }
        BeforeEach { $doc = Import-HxDocument a.xml }

        It 'saves only what changed' {
            [xml] $x = $doc
            $x.c.add.value = '2'
            $x.Save('a.xml')
            Get-Text a.xml | Should -BeExactly $text.Replace("'1'/", "'2'/")
        }

        It 'gives the document what a function did to its parameter, between other edits' {
            Set-Entry $doc value 2
            $doc.c.add.value | Should -Be 2
            $doc.c.add.key = 'b'
            Set-Entry $doc value 3
            $doc | Export-HxDocument
            Get-Text a.xml | Should -BeExactly $text.Replace("'1'/", "'3'/").Replace("'a'", "'b'")
        }

        It 'saves what a function did, also through <Name> that was found before the cast' -ForEach @(
            @{ Name = 'a node'; Find = { $doc.Root } }, @{ Name = 'a data view'; Find = { $doc.c.add } }
        ) {
            $held = & $Find
            Set-Entry $doc value 2
            $held | Export-HxDocument
            Get-Text a.xml | Should -BeExactly $text.Replace("'1'/", "'2'/")
        }

        It 'shows what a function did in a view that was found before the cast' {
            $add = $doc.c.add
            Set-Entry $doc value 2
            $add.value | Should -Be 2
            $add.key = 'b'
            $doc.ToXml() | Should -BeExactly $text.Replace("'1'/", "'2'/").Replace("'a'", "'b'")
        }

        It 'saves what a function did in a block' {
            $null = Edit-HxDocument a.xml { Set-Entry $_ value 2 }
            Get-Text a.xml | Should -BeExactly $text.Replace("'1'/", "'2'/")
        }

        It 'never undoes a direct edit' {
            [xml] $x = $doc
            $doc.c.add.key = 'b'
            $x.Save('a.xml')
            $x.c.add.value = '2'
            { $x.Save('a.xml') } | Should -Throw '*cannot be combined*'
            Get-Text a.xml | Should -BeExactly $text.Replace("'a'", "'b'")
        }
    }
}
