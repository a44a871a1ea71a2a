BeforeAll {
    . $PSScriptRoot/../Support.ps1

    function Get-Protected($Xml) { Get-Edited $Xml { $_ | Get-HxChild s | Protect-HxElement $mine } }

    function Get-Refusal($Xml, $Certificate = $mine) {
        $document = ConvertFrom-HxXml $Xml
        $refusal = $document | Unprotect-HxElement $Certificate 2>&1
        $document.ToXml() | Should -BeExactly $Xml
        $refusal.Exception.InnerException | Should -BeNullOrEmpty
        $refusal.Exception.Message
    }

    function Invoke-XmlSec {
        Skip-Unless ($isUnix -and (Get-Command xmlsec1 -ErrorAction Ignore)) 'xmlsec1 is not installed'
        $null = xmlsec1 @args 2>&1
        $LASTEXITCODE | Should -Be 0
    }

    $mine, $other = (New-Certificate mine), (New-Certificate other)
    $enc = 'http://www.w3.org/2001/04/xmlenc#'
}

Describe 'Protect-HxElement in a configuration file' {
    It 'warns once that .NET cannot read the section, but not for other programs' {
        $own = New-Certificate config
        Skip-Unless $own 'this system cannot make a certificate'
        $section = ConvertFrom-HxXml '<configuration><appSettings><add key="a"/></appSettings></configuration>' | Get-HxChild appSettings
        Get-Warning { $section | Protect-HxElement $own } | Should -BeLike '*aspnet_regiis*'
        $appender = ConvertFrom-HxXml '<configuration><appender>a</appender></configuration>' | Get-HxChild appender
        Get-Warning { $appender | Protect-HxElement $own } | Should -BeNullOrEmpty
    }
}

Describe 'Encryption' {
    BeforeEach {
        Skip-Unless $mine 'this system cannot make a certificate'
        Enter-NewFolder
        [IO.File]::WriteAllBytes("$PWD/mine.cer", $mine.RawData)
        if ($isUnix) { [IO.File]::WriteAllBytes("$PWD/mine.pfx", $mine.Export('Pfx', '')) }
    }

    AfterAll { Set-Location $repository }

    It 'restores <Kind> byte for byte after a save' -ForEach @(
        @{ Kind = 'CRLF and odd tags'; Xml = "<r>`r`n <s k='1'>`r`n  <a  b = 'hush-hush' ></a >`n<c /> `r`n </s>`r`n</r>" }
        @{ Kind = 'references'; Xml = "<!DOCTYPE r [<!ENTITY e 'x'><!ATTLIST a d CDATA '1'>]><r><s> hush-hush&e;&#xD;&lt;<a b='&e;'/><![CDATA[<]]><!--c--><?p d?></s></r>" }
        @{ Kind = 'an entity from elsewhere'; Xml = "<!DOCTYPE r SYSTEM 'r.dtd'><r><s>hush-hush&hellip;</s></r>" }
        @{ Kind = 'inherited namespaces'; Xml = "<r xmlns='urn:d' xmlns:p='urn:p'><s><p:a p:b='hush-hush'/><c/></s></r>" }
        @{ Kind = 'a legacy encoding'; Xml = "<?xml version='1.0' encoding='iso-8859-1'?><r><s>hush-hush$([char]0xE9)</s></r>" }
    ) {
        $latin = [Text.Encoding]::GetEncoding(28591)
        Set-Text a.xml $Xml $latin
        1..2 | ForEach-Object { (Edit-HxDocument a.xml { $_ | Get-HxChild s | Protect-HxElement mine.cer } 3>$null).Changed } | Should -Be $true, $false
        Get-Text a.xml | Should -Not -Match hush-hush
        1..2 | ForEach-Object { (Edit-HxDocument a.xml { $_ | Unprotect-HxElement $mine }).Changed } | Should -Be $true, $false
        [IO.File]::ReadAllText("$PWD/a.xml", $latin) | Should -BeExactly $Xml
    }

    It 'gives restored elements their namespaces' {
        $document = ConvertFrom-HxXml (Get-Protected "<r xmlns='urn:d' xmlns:p='urn:p'><s><p:a/><c/></s></r>")
        ($document | Unprotect-HxElement $mine -PassThru | Get-HxChild s/*).NamespaceUri | Should -Be urn:p, urn:d
    }

    It 'restores nested parts, and leaves those of another certificate' {
        $document = ConvertFrom-HxXml '<r><s><a>1</a><b/></s><t>2</t></r>'
        's/a', 's' | ForEach-Object { $document | Get-HxChild $_ | Protect-HxElement $mine }
        $document | Get-HxChild t | Protect-HxElement $other
        Get-Warning { $document | Get-HxChild t | Protect-HxElement $mine } | Should -BeLike '*another certificate*'
        Get-Warning { $document | Unprotect-HxElement $mine } | Should -BeLike '*stay encrypted*'
        $document.ToXml() | Should -BeLike '<r><s><a>1</a><b/></s><t><EncryptedData *'
    }

    It 'leaves a section that ASP.NET protects, and restores the rest' {
        $section = "<c configProtectionProvider='Rsa'><EncryptedData xmlns='$enc'><CipherData/></EncryptedData></c>"
        foreach ($xml in (Get-Protected "<r>$section<s>1</s></r>"), "<r>$section<s>1</s></r>") {
            $document = ConvertFrom-HxXml $xml
            Get-Warning { $document | Unprotect-HxElement $mine -ErrorAction Stop } | Should -BeLike "*'c' stays encrypted*aspnet_regiis*"
            $document.ToXml() | Should -BeExactly "<r>$section<s>1</s></r>"
        }
        $dpapi = ConvertFrom-HxXml "<r>$($section -replace " xmlns='.*'")</r>"
        Get-Warning { $dpapi | Unprotect-HxElement $mine -ErrorAction Stop } | Should -BeLike "*'c' stays encrypted*"
    }

    It 'gives one error for a wrong key and for each kind of damage' {
        $xml = Get-Protected "<r><s>$('hush' * 16)</s></r>"
        $expected = Get-Refusal $xml $other
        $expected | Should -BeLike '*not the right one, or the data is damaged*'
        Get-Refusal ($xml -replace '<X509Data>.*</X509Data>') $other | Should -BeExactly $expected
        foreach ($cipher in [regex]::Matches($xml, '(?<=<CipherValue>)[^<]+').Value) {
            $damaged = '', '!', 'AAAA', $cipher.Substring(0, 44)
            $damaged += foreach ($at in 0, 20, -17) {
                $bytes = [Convert]::FromBase64String($cipher)
                $bytes[$at] = $bytes[$at] -bxor 0x80
                [Convert]::ToBase64String($bytes)
            }
            $damaged | ForEach-Object { Get-Refusal $xml.Replace($cipher, $_) | Should -BeExactly $expected }
        }
    }

    It 'undoes the good parts when a later one is damaged' {
        $xml = (Get-Protected '<r><s>1</s><s>2</s></r>') -replace '[^>]+(?=</CipherValue></CipherData></EncryptedData></s></r>)', 'AAAA'
        Get-Refusal $xml | Should -BeLike '*damaged*s`[2`]*'
    }

    It 'refuses <Says>' -ForEach @(
        @{ Says = 'references'; From = '<CipherValue>[^<]+</CipherValue>(?=</CipherData></EncryptedData>)'; To = '<CipherReference URI="mine.cer"/>' }
        @{ Says = 'references'; From = '<EncryptedKey.*</EncryptedKey>'; To = '<RetrievalMethod URI="mine.cer"/>' }
        @{ Says = 'other kind'; From = 'rsa-oaep-mgf1p'; To = 'rsa-1_5' }
        @{ Says = 'sha256, which is not supported'; From = 'mgf1p"/>'; To = 'mgf1p"><DigestMethod xmlns="http://www.w3.org/2000/09/xmldsig#" Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/></EncryptionMethod>' }
        @{ Says = 'label'; From = 'mgf1p"/>'; To = 'mgf1p"><OAEPparams>AQID</OAEPparams></EncryptionMethod>' }
        @{ Says = 'cipher'; From = 'aes256'; To = 'tripledes' }
    ) {
        Get-Refusal ((Get-Protected '<r><s>1</s></r>') -replace $From, $To) | Should -BeLike "*$Says*"
    }

    It 'does not protect what it could not restore: <_>' -ForEach '<r><s>a & b</s></r>', '<r><s><a></s></r>', '<!DOCTYPE r [<!ENTITY e "<b/>">]><r><s><a>&e;</a></s></r>' {
        $document = ConvertFrom-HxXml $_ -Lenient 3>$null
        Get-ErrorId { $document | Get-HxChild s | Protect-HxElement $mine } | Should -BeLike 'Invalid*'
        $document.ToXml() | Should -BeExactly $_
    }

    It 'warns that properties stay readable' {
        Get-Warning { ConvertFrom-HxXml '<add pw="x"/>' | Protect-HxElement $mine } | Should -BeLike '*Protect its parent*'
    }

    It 'says what is wrong with a certificate' {
        Set-Text not.cer text
        $document = ConvertFrom-HxXml '<r>1</r>'
        'none.cer', 'not.cer', ('A' * 40), 5 | ForEach-Object { $given = $_; Get-ErrorId { $document | Protect-HxElement $given } } |
            Should -Be PathNotFound, InvalidValue, NoMatch, InvalidValue
        { $document | Unprotect-HxElement mine.cer } | Should -Throw '*private*'
    }

    It 'takes a private key from a file' {
        Skip-Unless $isUnix 'exporting the key is not tried on Windows'
        Get-Edited (Get-Protected '<r><s>1</s></r>') { $_ | Unprotect-HxElement (Get-Item mine.pfx) } | Should -BeExactly '<r><s>1</s></r>'
    }

    It 'is decrypted by xmlsec1' {
        $xml = "<r xmlns:p=`"urn:p`"><s>`n <p:a b=`"1`"/>x&amp;y</s></r>"
        Set-Text a.xml (Get-Protected $xml)
        if ($isUnix) { [IO.File]::WriteAllBytes("$PWD/locked.pfx", $mine.Export('Pfx', 'word')) }
        Invoke-XmlSec --decrypt --pkcs12 locked.pfx --pwd word --output b.xml a.xml
        (Import-HxDocument b.xml).Root.ToXml() | Should -BeExactly $xml
    }

    It 'reads the <Type> of <Node> that xmlsec1 encrypts with <Cipher>' -ForEach @(
        @{ Type = 'Content'; Node = 's'; Cipher = '2001/04/xmlenc#aes256-cbc'; Key = 'aes-256' }
        @{ Type = 'Element'; Node = 's'; Cipher = '2001/04/xmlenc#aes128-cbc'; Key = 'aes-128' }
        @{ Type = 'Element'; Node = 'r'; Cipher = '2001/04/xmlenc#aes192-cbc'; Key = 'aes-192' }
        @{ Type = 'Content'; Node = 'r'; Cipher = '2009/xmlenc11#aes256-gcm'; Key = 'aes-256' }
    ) {
        Skip-Unless ($Cipher -notlike '*gcm' -or [HierarchyXml.HxDocument].Assembly.GetReferencedAssemblies().Name -notcontains 'netstandard') 'this build has no AES-GCM'
        $xml = "<r xmlns:p=`"urn:p`">`n <s k=`"1`">x<p:a/>y</s>`n</r>"
        Set-Text a.xml $xml
        Set-Text t.xml ("<e:EncryptedData xmlns:e='$enc' Type='$enc$Type'><e:EncryptionMethod Algorithm='http://www.w3.org/$Cipher'/>" +
            "<KeyInfo xmlns='http://www.w3.org/2000/09/xmldsig#'><e:EncryptedKey><e:EncryptionMethod Algorithm='${enc}rsa-oaep-mgf1p'/>" +
            '<e:CipherData><e:CipherValue/></e:CipherData></e:EncryptedKey></KeyInfo><e:CipherData><e:CipherValue/></e:CipherData></e:EncryptedData>')
        Invoke-XmlSec --encrypt --pubkey-cert-der mine.cer --session-key $Key --xml-data a.xml --node-xpath "//$Node" --output b.xml t.xml
        (Edit-HxDocument b.xml { $_ | Unprotect-HxElement $mine }).Changed | Should -BeTrue
        (Import-HxDocument b.xml).Root.ToXml() | Should -BeExactly $xml
    }

    It 'is not loaded by an ordinary edit' {
        Set-Text a.xml '<r/>'
        $script = { $null = Edit-HxDocument a.xml { $_ | Set-HxProperty a 1 }; [AppDomain]::CurrentDomain.GetAssemblies().FullName }
        $loaded = Invoke-WithoutPreloading $script
        $loaded -match '^HierarchyXml\.Core' | Should -HaveCount 1
        $loaded -match 'Cryptography\.Xml' | Should -BeNullOrEmpty
    }
}
