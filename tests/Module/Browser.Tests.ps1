BeforeDiscovery { $noBrowser = -not (Get-Command chromium, google-chrome -ErrorAction Ignore) }
BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    # Opens a page in a window of some size, and gives the value of a script that runs once it has loaded.
    # Visits with one folder share the browser's storage.
    function Invoke-InBrowser([string] $Page, [string] $Script, [string] $Size = '1366,768', [string] $Folder = (New-PictureFolder), [string] $Hash) {
        $keys = "const key = key => !document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));"
        $probe = "<script>$keys addEventListener('pageshow', async () => { document.title = await (async () => { $Script })(); }, { once: true });</script>"
        [IO.File]::WriteAllText("$folder/page.html", [IO.File]::ReadAllText($Page).Replace('</body>', "$probe</body>"))
        $flags = '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update',
            '--disable-sync', "--user-data-dir=$folder/profile", "--window-size=$Size", '--virtual-time-budget=2000'
        if ([Environment]::UserName -eq 'root') { $flags += '--no-sandbox' }
        $browser = @(Get-Command chromium, google-chrome -ErrorAction Ignore)[0]
        [regex]::Match("$(& $browser @flags --dump-dom "$(([uri] "file://$folder/page.html").AbsoluteUri)$Hash" 2>$null)", '<title>(.*?)</title>').Groups[1].Value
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

    It 'shows the part and the good one alike, enlarges both, and keeps them in view past the last row' {
        Invoke-InBrowser "$out/proof.html" @'
const sizes = async root => {
  const images = [...root.querySelectorAll('img')].slice(0, 2);
  await Promise.all(images.map(image => image.complete || new Promise(done => image.onload = done)));
  return images.map(image => image.clientWidth);
};
const small = await sizes(details);
details.querySelector('img').click();
const large = await sizes(enlarged);
key('e');
const isHeld = rows.concat(rows).every(() => key('ArrowDown'));
return [Math.abs(small[0] - small[1]) < 4, large[0] === large[1] && large[0] > 1.5 * small[0], !enlarged.open, isHeld, scrollY].join();
'@ | Should -Be 'true,true,true,true,0'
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

Describe 'The report of a run in a browser' -Skip:$noBrowser {
    BeforeAll {
        $out = New-PictureFolder
        $drop = New-PictureFolder @{ 'tray.jpg' = 'tray.jpg'; "=a;'b'&c.png" = 'gear-broken.png'; 'good.png' = 'gear.png' }
        $page = (Invoke-SymmetryInspection $drop $out -Order 20 -All -Dimensions @{ Diameter = 1, 900 } 3>$null).Report
    }

    It 'has the dimensions of each part of a tray' {
        [IO.File]::ReadAllText($page) | Should -Match '<h3>Part 1: Passed</h3>.*<dt>Diameter<.*<h3>Part 2: Defect</h3>.*<dt>Diameter<'
    }

    It 'sorts by a dimension, and returns to its view from its address' {
        $view = Invoke-InBrowser $page @'
dimension.value = 'Diameter';
dimension.dispatchEvent(new Event('change', { bubbles: true }));
filters[1].click();
return encodeURIComponent(location.hash);
'@
        Invoke-InBrowser $page -Hash ([uri]::UnescapeDataString($view)) @'
return shown().map(row => row.dataset.outcome + Math.round(row.lastElementChild.textContent / 10)).join();
'@ | Should -Be 'Failed19,Failed30'
    }

    It 'takes reviews by key and by mouse, through a reload and its saved file, into the log' {
        $visit = New-PictureFolder
        Invoke-InBrowser $page -Folder $visit @'
const pick = name => shown().find(row => row.cells[1].textContent.includes(name)).click();
pick('=a'); key('g'); key('n');
const isTyped = !key('b');
noteInput.value = '-dust; "gewischt" \u00fc';
noteInput.dispatchEvent(new Event('input'));
key('Enter'); pick('tray'); key('ArrowRight'); reviewButtons[1].click();
pick('good'); key('b'); key('b');
return [isTyped, unreviewed.textContent, filters.at(-1).textContent].join();
'@ | Should -Be 'true,2 Not reviewed,2 Misjudged'

        $download = Invoke-InBrowser $page -Folder $visit @'
let file, name;
URL.createObjectURL = blob => (file = blob, '');
HTMLAnchorElement.prototype.click = function () { name = this.download; };
window.Blob = class { constructor(parts) { this.text = parts.join(''); } };
key('s');
unreviewed.click();
return [name, btoa(String.fromCharCode(...new TextEncoder().encode(file.text))), shown().length].join();
'@
        $name, $bytes, $left = $download -split ','
        $left | Should -Be 2
        [IO.File]::WriteAllBytes("$out/$name", [Convert]::FromBase64String($bytes))
        $null = Invoke-SymmetryInspection $drop $out -Order 20 -AllowEmpty -WarningAction Stop
        $rows = Import-Csv "$out/inspections.csv" -Encoding UTF8
        "$($rows.Review -join ',')" | Should -Be 'Good,,,,Bad'
        (Get-SymmetryInspection $out)[0].Note | Should -Be "-dust; `"gewischt`" $([char] 0xfc)"
    }
}
