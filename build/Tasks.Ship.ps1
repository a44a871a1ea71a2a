# Packaging, installing and publishing.

function Invoke-PackageTask {
    Invoke-Task Build
    $folder = New-EmptyFolder "$out/packages"
    Compress-PSResource -Path $staged -DestinationPath $folder
    Invoke-Native 'dotnet', 'pack', "$root/src/HierarchyXml.Core", '--no-build', '--output', $folder, '--verbosity', 'quiet'
    Get-ChildItem $folder | ForEach-Object { Write-Host "Made $_" }
}

function Invoke-InstallTask {
    Invoke-Task Build
    $homes = if ($IsWindows) { 'PowerShell', 'WindowsPowerShell' | ForEach-Object { Join-Path ([Environment]::GetFolderPath('MyDocuments')) $_ } }
    else { Join-Path ($env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : "$HOME/.local/share") powershell }

    foreach ($folder in $homes) {
        $target = New-EmptyFolder "$folder/Modules/HierarchyXml/$version"
        Copy-Item $staged/* $target -Recurse
        Write-Host "Installed in $target"
    }
}

function Invoke-PublishTask {
    if (-not $Repository) { throw 'Publish needs -Repository, the name of a registered repository, and for the Gallery -ApiKey.' }
    Invoke-Task Package
    $key = if ($ApiKey) { @{ ApiKey = $ApiKey } } else { @{} }
    Publish-PSResource -NupkgPath "$out/packages/HierarchyXml.$version.nupkg" -Repository $Repository @key
    Write-Host "Published $version to $Repository"
}
