using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

public class TallyTests
{
    [Fact]
    public void A_long_run_keeps_every_verdict_but_only_the_heat_maps_that_its_report_draws()
    {
        var options = new InspectionOptions { Order = 5 };
        InspectionFinding good = Symmetry.Inspect(new Shot(Shapes.Wheel(5)).ToPicture(), options);
        InspectionFinding bad = Symmetry.Inspect(new Shot(Shapes.Wheel(5).WithChip(0.62, 0.16, 0.07)).ToPicture(), options);
        var tally = new Tally();
        for (int i = 0; i < 1000; i++)
        {
            tally.Add([new SymmetryVerdict(ImageSource.OfFile("a.png"), options, i % 2 == 0 ? good : bad, null)]);
        }

        IEnumerable<int> all = Enumerable.Range(0, 1000);
        Assert.Equal((500, 500), (tally[Bins.Passed], tally[Bins.Rejected]));
        Assert.Equal(all.Where(i => i < 200 || (i > 600 && i % 2 == 1)), all.Where(i => tally.Verdicts[i].Finding is not null));
        Assert.Equal(bad.Defects, tally.Verdicts[301].Defects);
    }
}
