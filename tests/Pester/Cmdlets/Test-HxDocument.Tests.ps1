BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-HxDocument' {
    AfterAll { Set-Location $repository }
    BeforeEach {
        Enter-NewFolder
        Set-Text s.xsd '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r" type="xs:int"/></xs:schema>'
        Set-Text good.xml '<r>1</r>'
        Set-Text invalid.xml "`n<r>x</r>"
        Set-Text malformed.xml '<r>'
    }

    It 'gives a Boolean for each file, and an error for each problem' {
        Test-HxDocument *.xml -ErrorAction Ignore | Should -Be $true, $true, $false
        Get-ChildItem *.xml | Test-HxDocument -Schema s.xsd -ErrorAction Ignore | Should -Be $true, $false, $false
        Get-ErrorId { Test-HxDocument invalid.xml, malformed.xml, absent.xml -Schema s.xsd } | Should -Be 'SchemaViolation InvalidXml PathNotFound'
        { Test-HxDocument -LiteralPath invalid.xml -Schema s.xsd -ErrorAction Stop } | Should -Throw '*invalid.xml, line 2, column 1*'
    }

    It 'tests a document as it is in memory' {
        $doc = Import-HxDocument good.xml | Set-HxValue x -PassThru
        Test-HxDocument $doc -Schema s.xsd -ErrorAction Ignore | Should -BeFalse
    }

    It 'guards a save with a DTD' {
        Set-Text d.xml '<!DOCTYPE r [<!ELEMENT r EMPTY>]><r/>'
        Test-HxDocument d.xml -Dtd | Should -BeTrue
        Get-ErrorId { Edit-HxDocument d.xml { $_ | Set-HxValue x; $_ | Test-HxDocument -Dtd } } | Should -Be SchemaViolation
        Get-Text d.xml | Should -BeLike '*<r/>'
    }

    It 'warns once of an import that was not read, but not of the xml namespace' {
        Set-Text s.xsd ('<schema xmlns="http://www.w3.org/2001/XMLSchema"><import namespace="urn:o" schemaLocation="urn:far"/>' +
            '<import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="urn:xml"/><element name="r"/></schema>')
        $warnings = @(Get-Warning { Test-HxDocument good.xml, invalid.xml -Schema s.xsd })
        $warnings.Count | Should -Be 1
        $warnings[0] | Should -BeLike '*s.xsd, line 1*urn:far*-Catalog*'
    }

    It 'refuses a DTD as a schema, and a catalog that is bad or has no use' {
        Set-Text r.dtd '<!ELEMENT r ANY>'
        { Test-HxDocument good.xml -Schema r.dtd } | Should -Throw '*Use -Dtd*'
        Get-ErrorId { Test-HxDocument good.xml -Dtd -Catalog s.xsd } | Should -Be InvalidXml
        Get-ErrorId { Test-HxDocument good.xml -Dtd -Catalog absent.xml } | Should -Be PathNotFound
        Get-ErrorId { Test-HxDocument good.xml -Catalog s.xsd } | Should -Be InvalidValue
    }

    It 'guards a save' {
        Get-ErrorId { Edit-HxDocument good.xml { $_ | Set-HxValue x; $_ | Test-HxDocument -Schema s.xsd } } | Should -Be SchemaViolation
        Get-Text good.xml | Should -Be '<r>1</r>'
    }

    It 'judges a document by its own mode, not by how it was read' {
        $doc = ConvertFrom-HxXml '<r>a & b</r>' -Lenient 3>$null
        ($doc | Test-HxDocument -ErrorAction Ignore), ($doc | Test-HxDocument -Lenient) | Should -Be $false, $true
    }
}
