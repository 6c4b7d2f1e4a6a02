<#
.SYNOPSIS
Turns cmdlet help in PlatyPS 1.0's Markdown schema into the MAML that Get-Help reads. PlatyPS itself is not on NuGet.
#>
param(
    [Parameter(Mandatory)] [string] $Folder,
    [Parameter(Mandatory)] [string] $Destination,
    [Parameter(Mandatory)] [string] $YamlLibrary
)

Add-Type -LiteralPath $YamlLibrary
$yaml = [YamlDotNet.Serialization.DeserializerBuilder]::new().Build()
$fenced = '(?ms)^```\w*\n(.*?)\n```'

# The text under each heading of one level, in order.
function Split-Section([string] $Text, [string] $Mark) {
    foreach ($match in [regex]::Matches($Text, "(?ms)^$Mark ([^\n]+)\n(.*?)(?=^$Mark |\z)")) {
        [pscustomobject] @{ Title = $match.Groups[1].Value; Text = $match.Groups[2].Value.Trim() }
    }
}

function ConvertTo-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

# A paragraph's lines are joined; each item of a list is a paragraph of its own.
function ConvertTo-Paragraph([string] $Text) {
    foreach ($paragraph in $Text.Trim() -split '\n\n+|\n(?=- )') {
        $plain = $paragraph -replace '\s*\n\s*', ' ' -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`'
        "<maml:para>$(ConvertTo-Text $plain)</maml:para>"
    }
}

function ConvertTo-Parameter([object] $Parameter, [object[]] $Sets) {
    $facts = $Parameter.Facts
    $type = $facts['Type'] -replace '.*\.'
    $ways = @(if ($Sets.ValueFromPipeline -contains 'true') { 'ByValue' }; if ($Sets.ValueFromPipelineByPropertyName -contains 'true') { 'ByPropertyName' })
    $pipeline = $ways ? "True ($($ways -join ', '))" : 'False'
    $aliases = $facts['Aliases'].Count ? $facts['Aliases'] -join ', ' : 'none'
    "<command:parameter required='$($Sets[0].IsRequired)' globbing='$($facts['SupportsWildcards'])' pipelineInput='$pipeline' position='$($Sets[0].Position.ToLowerInvariant())' aliases='$aliases'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-Paragraph $Parameter.Text)</maml:description>"
    if ($facts['AcceptedValues'].Count) {
        "<command:parameterValueGroup>$(@($facts['AcceptedValues']).ForEach{ "<command:parameterValue required='false'>$_</command:parameterValue>" })</command:parameterValueGroup>"
    }
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$type</command:parameterValue>" }
    "<dev:type><maml:name>$($facts['Type'])</maml:name></dev:type><dev:defaultValue>$(ConvertTo-Text $facts['DefaultValue'])</dev:defaultValue></command:parameter>"
}

function ConvertTo-Type([string] $Text, [string] $Element) {
    foreach ($type in Split-Section $Text '###') {
        "<command:$Element><dev:type><maml:name>$($type.Title)</maml:name></dev:type><maml:description>$(ConvertTo-Paragraph $type.Text)</maml:description></command:$Element>"
    }
}

function ConvertTo-Command([IO.FileInfo] $File) {
    $name = $File.BaseName
    $part = @{}
    Split-Section ([IO.File]::ReadAllText($File.FullName) -replace '\r') '##' | ForEach-Object { $part[$_.Title] = $_.Text }
    $parameters = foreach ($section in Split-Section $part.PARAMETERS '###' | Where-Object Title -Like '-*') {
        $facts = $yaml.Deserialize[object]([regex]::Match($section.Text, $fenced).Groups[1].Value)
        @{ Name = $section.Title.Substring(1); Text = $section.Text -replace $fenced; Facts = $facts; Sets = @(foreach ($set in $facts['ParameterSets']) { [hashtable]::new($set) }) }
    }

    '<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">'
    "<command:details><command:name>$name</command:name><command:verb>$($name.Split('-')[0])</command:verb><command:noun>$($name.Split('-')[1])</command:noun>"
    "<maml:description>$(ConvertTo-Paragraph $part.SYNOPSIS)</maml:description></command:details>"
    "<maml:description>$(ConvertTo-Paragraph $part.DESCRIPTION)</maml:description><command:syntax>"
    foreach ($set in (Split-Section $part.SYNTAX '###').Title -replace ' \(Default\)') {
        "<command:syntaxItem><maml:name>$name</maml:name>"
        $parameters | Where-Object { $_.Sets.Name -contains $set -or $_.Sets.Name -contains '(All)' } |
            Sort-Object { $_.Sets[0].Position }, { $_.Sets[0].IsRequired -ne 'true' } -Stable | ForEach-Object { ConvertTo-Parameter $_ $_.Sets }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($parameters.ForEach{ ConvertTo-Parameter $_ $_.Sets })</command:parameters>"
    "<command:inputTypes>$(ConvertTo-Type $part.INPUTS inputType)</command:inputTypes><command:returnValues>$(ConvertTo-Type $part.OUTPUTS returnValue)</command:returnValues>"
    "<maml:alertSet><maml:alert>$(ConvertTo-Paragraph $part.NOTES)</maml:alert></maml:alertSet><command:examples>"
    foreach ($example in Split-Section $part.EXAMPLES '###') {
        "<command:example><maml:title>--- $(ConvertTo-Text $example.Title) ---</maml:title><dev:code>$(ConvertTo-Text ([regex]::Match($example.Text, $fenced).Groups[1].Value))</dev:code>"
        "<dev:remarks>$(ConvertTo-Paragraph ($example.Text -replace $fenced))<maml:para /></dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks>'
    [regex]::Matches($part.'RELATED LINKS', '\[([^\]]+)\]').ForEach{ "<maml:navigationLink><maml:linkText>$($_.Groups[1].Value)</maml:linkText><maml:uri /></maml:navigationLink>" }
    '</command:relatedLinks></command:command>'
}

$commands = Get-ChildItem -LiteralPath $Folder -Filter *-*.md | ForEach-Object { ConvertTo-Command $_ }
([xml] "<?xml version='1.0' encoding='utf-8'?><helpItems schema='maml' xmlns='http://msh'>$commands</helpItems>").Save($Destination)
