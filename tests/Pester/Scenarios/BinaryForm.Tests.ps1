BeforeAll {
    . $PSScriptRoot/../Support.ps1
    Add-Type -AssemblyName System.Runtime.Serialization

    function Get-Bytes($Xml) { ConvertFrom-HxXml $Xml | ConvertTo-HxXml -AsBinary }

    function Get-Written([scriptblock] $Write) {
        $stream = [IO.MemoryStream]::new()
        $writer = [Xml.XmlDictionaryWriter]::CreateBinaryWriter($stream)
        & $Write $writer
        $writer.Close()
        , $stream.ToArray()
    }
}

Describe 'The binary form' {
    It 'gives back <_>' -ForEach @(
        "<!--c--><r a=`"1&#xA;&quot;`">`n  <b>`n x&amp;&lt;y `n</b>`n  <c/>`n<d>`n</d></r>"
        '<p:r p:a="true" xml:lang="en" xmlns:p="urn:p" xmlns="urn:d"><b xmlns="">one <i>two</i> three</b></p:r>'
        '<r><a>&#x20;x&#x20;</a><b>&#x20;</b><c>x&#xD;y</c><d xml:space="preserve"> x </d></r>'
    ) {
        (ConvertFrom-HxXml (Get-Bytes $_) -Binary).ToXml() | Should -BeExactly $_
    }

    It 'is read by XmlDictionaryReader, with the namespaces that an element inherits' {
        $bytes = ConvertFrom-HxXml '<r xmlns:p="urn:p"><a t="p:x"><![CDATA[<]]></a></r>' | Get-HxChild a | ConvertTo-HxXml -AsBinary
        $dom = [xml]::new()
        $dom.Load([Xml.XmlDictionaryReader]::CreateBinaryReader($bytes, [Xml.XmlDictionaryReaderQuotas]::Max))
        $dom.OuterXml | Should -BeExactly '<a t="p:x" xmlns:p="urn:p">&lt;</a>'
    }

    It 'reads typed values and arrays' {
        $bytes = Get-Written { $w = $args[0]; $w.WriteStartElement('r'); $w.WriteArray('', 'n', '', [int[]] (1, 300), 0, 2); $w.WriteValue(1.5) }
        ($bytes | ConvertFrom-HxXml -Binary).ToXml() | Should -BeExactly '<r><n>1</n><n>300</n>1.5</r>'
    }

    It 'reads several documents from one pipeline' {
        ('<a/>', '<b/>' | ConvertFrom-HxXml | ConvertTo-HxXml -AsBinary | ConvertFrom-HxXml -Binary).RootName | Should -Be a, b
    }

    It 'says what it cannot hold' {
        Get-ErrorId { Get-Bytes '<r><?p d?></r>' } | Should -Be InvalidValue
        Get-ErrorId { Get-Bytes '<p:r/>' 3>$null } | Should -Be InvalidName
        Get-Warning { Get-Bytes '<!DOCTYPE r><r/>' } | Should -BeLike '*no DOCTYPE*'
    }

    It 'refuses text, and bytes that are cut anywhere' {
        Get-ErrorId { ConvertFrom-HxXml '<a/>' -Binary } | Should -Be InvalidValue
        $bytes = Get-Bytes '<r a="b"><c>text</c></r>'
        foreach ($last in 0..($bytes.Length - 2)) { Get-ErrorId { ConvertFrom-HxXml $bytes[0..$last] -Binary } | Should -Be InvalidXml }
    }

    It 'gives a document or its own error for altered bytes' {
        $random = [Random]::new(1)
        $good = Get-Bytes '<r a="b" xmlns:p="u"><p:c>some longer text here</p:c><!--c--></r>'
        $ids = foreach ($round in 1..300) {
            $bytes = $good.Clone()
            $bytes[$random.Next($bytes.Length)] = $random.Next(256)
            Get-ErrorId { ConvertFrom-HxXml $bytes -Binary 3>$null }
        }
        $ids | Sort-Object -Unique | Should -Be '', InvalidXml
    }

    It 'keeps names and comments from becoming markup' {
        $name = Get-Written { $args[0].WriteElementString('a b="1"', '') }
        $comment = [byte[]] ((0x40, 1, 0x72, 2, 11) + [Text.Encoding]::ASCII.GetBytes('--><a/><!--') + 1)
        foreach ($bytes in $name, $comment) { Get-ErrorId { ConvertFrom-HxXml $bytes -Binary } | Should -Be InvalidXml }
    }

    It 'holds to the limits of depth and size' {
        $deep = [byte[]] ((0x40, 1, 0x61) * 10001 + (, 1) * 10001)
        $wide = Get-Written { $args[0].WriteStartElement('r'); $args[0].WriteArray('', ('n' * 2000), '', [bool[]]::new(10000), 0, 10000) }
        foreach ($bytes in $deep, $wide) { Get-ErrorId { ConvertFrom-HxXml $bytes -Binary } | Should -Be LimitExceeded }
    }
}
