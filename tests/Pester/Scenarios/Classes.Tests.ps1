BeforeAll {
    . $PSScriptRoot/../Support.ps1
    Add-Type -IgnoreWarnings -WarningAction Ignore 'using System; using System.Collections.Generic; namespace Filled {
        public struct Size { public int Width; public int? Height; }
        public class Note { public string Lang; public string Text; }
        public class Link { public Link Next; }
        public class Site {
            private readonly List<string> _tag = new List<string>();
            public string Name = "unnamed"; public DayOfWeek Day; public Size Size; public int[] Ports; public IList<Note> Notes;
            public List<Note> Note { get; set; } public List<string> Tag { get { return _tag; } }
            public object Extra; public System.Collections.Hashtable Table; public double Rate; } }'
    function Get-Site($Xml) { ConvertFrom-HxXml $Xml | ConvertTo-HxObject -As Filled.Site @args }
}

Describe 'ConvertTo-HxObject -As' {
    It 'fills nested classes, structs, lists, enums and text' {
        $site = Get-Site '<s xmlns:p="u" p:day="friday"><size width="2" height=""/><note lang="en">hi</note><tag>a</tag><tag>b</tag><extra><x>1</x></extra></s>'
        $site.Name, $site.Day, $site.Size.Width, $site.Note[0].Lang, $site.Note[0].Text, $site.Extra.x | Should -Be unnamed, Friday, 2, en, hi, 1
        $site.Size.Height | Should -BeNullOrEmpty
        $site.Tag | Should -Be a, b
    }

    It 'finds items inside a wrapper' {
        $site = Get-Site '<s><ports><port>1</port><port>0x10</port></ports><notes><note>a</note><note>b</note></notes></s>'
        $site.Ports + $site.Notes.Text | Should -Be 1, 16, a, b
        (Get-Site '<s><ports/></s>').Ports.Length | Should -Be 0
    }

    It 'reads a local form' { (Get-Site '<s rate="1,5"/>' -Culture de-DE).Rate | Should -Be 1.5 }

    It 'names the line and not the value of <_>' -ForEach '<day>hush</day>', '<name>hush</name><name/>', '<name><a>hush</a></name>', '<size>hush</size>', '<table a="hush"/>' {
        $message = (Get-Site "<s>`n$_</s>" 2>&1).Exception.Message
        $message | Should -BeLike 'At line 2,*'
        $message | Should -Not -Match hush
    }

    It 'takes a class of the calling script, and honours its checks' {
        Set-Content $TestDrive/class.ps1 'class Box { [ValidateRange(1, 9)] [int] $N = 5; [Box[]] $Box }; ConvertFrom-HxXml $args[0] | ConvertTo-HxObject -As [Box]'
        (& $TestDrive/class.ps1 '<box><box n="1"/><box/></box>').Box.N | Should -Be 1, 5
        Get-ErrorId { & $TestDrive/class.ps1 '<box n="10"/>' } | Should -Be InvalidValue
    }

    It 'fills a class to any depth' {
        $link = ConvertFrom-HxXml ('<next>' * 9000 + '</next>' * 9000) | ConvertTo-HxObject -As ([Filled.Link])
        for ($count = 0; $link; $link = $link.Next) { $count++ }
        $count | Should -Be 9000
    }

    It 'refuses the type <_>' -ForEach '[NoSuchType]', '[', 'IO.FileInfo', 'IDisposable' {
        $type = $_
        Get-ErrorId { ConvertFrom-HxXml '<a/>' | ConvertTo-HxObject -As $type } | Should -Be InvalidValue
    }
}

Describe 'ConvertTo-HxObject -KeepNamespaces' {
    It 'adds the declarations that are used, so that the object converts back' {
        $element = ConvertFrom-HxXml '<r xmlns="urn:d" xmlns:p="urn:p" xmlns:q="urn:q"><a p:k="1"><b/></a></r>' | Get-HxChild a
        ($element | ConvertTo-HxObject -KeepNamespaces | ConvertFrom-HxObject a).Root | ConvertTo-HxXml -Compact |
            Should -BeExactly '<a xmlns="urn:d" xmlns:p="urn:p" p:k="1"><b /></a>'
    }
}
