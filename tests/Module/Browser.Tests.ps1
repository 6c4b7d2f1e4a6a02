BeforeDiscovery { $noBrowser = -not (Get-Command chromium, google-chrome -ErrorAction Ignore) }
BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    # Opens a page in a window of some size, and gives the value of a script that runs once it has loaded.
    function Invoke-InBrowser([string] $Page, [string] $Script, [string] $Size = '1366,768') {
        $folder = New-PictureFolder
        $probe = "<script>addEventListener('pageshow', () => { document.title = (() => { $Script })(); }, { once: true });</script>"
        [IO.File]::WriteAllText("$folder/page.html", [IO.File]::ReadAllText($Page).Replace('</body>', "$probe</body>"))
        $flags = '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update',
            '--disable-sync', "--user-data-dir=$folder/profile", "--window-size=$Size"
        if ([Environment]::UserName -eq 'root') { $flags += '--no-sandbox' }
        $browser = @(Get-Command chromium, google-chrome -ErrorAction Ignore)[0]
        [regex]::Match("$(& $browser @flags --dump-dom ([uri] "file://$folder/page.html").AbsoluteUri 2>$null)", '<title>(.*?)</title>').Groups[1].Value
    }
}

Describe 'A report in a browser' -Skip:$noBrowser {
    BeforeAll {
        $out = New-PictureFolder
        $model = "$RepositoryRoot/tests/Stored/model-3/keyed-gear.symmodel"
        $verdicts = Test-ImageSymmetry "$Pictures/camera/chipped.png", "$Pictures/camera/sound.png" -Model $model -Detailed
        $verdicts | Export-SymmetryReport "$out/two.html"
        1..150 | ForEach-Object { $verdicts } | Export-SymmetryReport "$out/long.html" -MaxPictures 6
        Measure-SymmetryModel $model -Good "$Pictures/spare", "$Pictures/camera/chipped.png" -Bad "$Pictures/camera/sound.png", "$Pictures/rejects" 3>$null |
            Export-SymmetryReport "$out/proof.html"
    }

    It 'shows, filters and sorts' {
        Invoke-InBrowser "$out/two.html" @'
const seen = [], note = () => seen.push(shown().map(row => row.dataset.outcome) + '/' + details.querySelector('.badge').textContent);
note(); headings[4].click(); note(); filters[2].click(); note(); filters[0].click(); search.value = 'chip'; search.dispatchEvent(new Event('input')); note();
return seen.join(' ');
'@ | Should -Be 'Failed,Passed/Failed Passed,Failed/Failed Passed/Passed Failed/Failed'
    }

    It 'has the whole part in view after an arrow key, on the page <Page> at <Size>' -ForEach @(
        foreach ($page in 'long', 'proof') { '1366,768', '900,768' | ForEach-Object { @{ Page = $page; Size = $_ } } }
    ) {
        Invoke-InBrowser "$out/$Page.html" -Size $Size @'
details.scrollTop = 300;
document.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' }));
const image = details.querySelector('img'), pane = details.getBoundingClientRect();
image.style.height = '2000px';
const box = image.getBoundingClientRect(), charts = [...document.querySelectorAll('body > details svg')];
return [box.height > 200, box.top > pane.top, box.bottom < Math.min(pane.bottom, innerHeight), charts.every(chart => chart.clientWidth > 220)].join();
'@ | Should -Be 'true,true,true,true'
    }

    It 'keeps the chosen row in view when it is sorted far down' {
        Invoke-InBrowser "$out/long.html" @'
const id = chosen.dataset.id;
headings[0].click();
const row = chosen.getBoundingClientRect(), list = scroll.getBoundingClientRect();
return [chosen.dataset.id === id, chosen.sectionRowIndex, row.top > list.top && row.bottom < list.bottom].join();
'@ | Should -Be 'true,150,true'
    }

    It 'filters the misjudged parts of a proof, and applies a search that Back has restored' {
        Invoke-InBrowser "$out/proof.html" @'
document.querySelector('[data-outcome=Misjudged]').click();
const marked = shown().map(row => row.querySelector('.Misjudged').textContent).join();
search.value = 'sound';
dispatchEvent(new Event('pageshow'));
return marked + ' ' + shown().length;
'@ | Should -Be 'False reject,Escape 1'
    }
}
