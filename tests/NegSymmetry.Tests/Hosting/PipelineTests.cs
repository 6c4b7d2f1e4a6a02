using NegSymmetry.PowerShell;

namespace NegSymmetry.Tests;

public class PipelineTests
{
    [Fact]
    public void Results_keep_their_order_and_only_a_few_wait() =>
        Gen.Select(Gen.Int[1, 5], Gen.Int[0, 20_000].Array[300]).Holds(8, test =>
        {
            (int threads, int[] costs) = test;
            var delivered = new List<int>();
            int running = 0, overlaps = 0;
            using var work = new OrderedWork(threads);
            foreach (int i in Enumerable.Range(0, costs.Length))
            {
                work.Add(_ =>
                {
                    Interlocked.Add(ref overlaps, Interlocked.Increment(ref running) > threads ? 1 : 0);
                    Thread.SpinWait(costs[i] / 10);
                    Interlocked.Decrement(ref running);
                    return () => delivered.Add(i);
                });
                Assert.InRange(i + 1 - delivered.Count, 0, 16 * threads);
            }

            work.Finish();
            Assert.Equal(Enumerable.Range(0, costs.Length), delivered);
            Assert.Equal(0, overlaps);
        });

    [Fact]
    public void Images_wait_for_room_in_the_budget_but_one_always_runs()
    {
        var budget = new MemoryBudget(100);
        var impatient = new CancellationToken(canceled: true);
        using (budget.Take(60, impatient))
        using (budget.Take(40, impatient))
        {
            Assert.Throws<OperationCanceledException>(() => budget.Take(1, impatient));
        }

        using (budget.Take(500, impatient))
        {
            Assert.Throws<OperationCanceledException>(() => budget.Take(1, impatient));
        }
    }

    [Fact]
    public void Options_survive_being_text() =>
        Gen.Select(Gen.Int[2, 360], Gen.Double[0.01, 1], Gen.Double[-500, 500], Gen.Bool, Gen.Bool).Holds(50, test =>
        {
            (int order, double share, double place, bool inspection, bool region) = test;
            RegionOptions options = inspection
                ? new InspectionOptions { Order = order, Type = SymmetryType.Rotational, MaxDeviation = share }
                : new SymmetryOptions { Method = SymmetryMethod.Paper, MaxOrder = order, Tolerance = share, AngleStep = share, MinScore = share };
            options = region ? options with { Centering = Centering.Frame, Center = new Point(place, share), InnerRadius = share, OuterRadius = order, Resolution = 32 + order } : options;
            Assert.Equal(options, OptionText.Parse(OptionText.Format(options), inspection));
        });

    [Theory]
    [InlineData("Version=2;Order=5")]
    [InlineData("Order=five")]
    [InlineData("Order")]
    [InlineData("Order=999")]
    public void Options_that_cannot_be_understood_are_not_guessed_at(string text) => Assert.Null(OptionText.Parse(text, inspection: true));

    [Fact]
    public void Options_that_a_release_wrote_are_still_read() => Assert.Equal(
        new InspectionOptions { Order = 5, Type = SymmetryType.Reflectional, MaxDeviation = 1.5, Center = new Point(10.5, 20), InnerRadius = 30 },
        OptionText.Parse("Order=5;Type=Reflectional;MaxDeviation=1.5;Center=10.5,20;InnerRadius=30", inspection: true));
}
