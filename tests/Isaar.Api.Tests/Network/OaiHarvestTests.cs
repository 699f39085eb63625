using Isaar.Api.Tests.Faults;
using Isaar.Graph.Common;
using Isaar.Graph.Harvesting;
using Isaar.Graph.Linking;
using Isaar.Graph.Storage;
using Microsoft.AspNetCore.Http;

namespace Isaar.Api.Tests.Network;

public sealed class OaiHarvestTests : IAsyncLifetime, IDisposable
{
    private static readonly Limits Quick = new()
    {
        HarvestRetryMilliseconds = 1,
        HarvestRetries = 2,
        HarvestPageMegabytes = 1,
    };
    private readonly Site site = new();
    private OaiStandIn source;
    private Store store;

    public async Task InitializeAsync()
    {
        source = await OaiStandIn.StartAsync(12);
        store = Store.Open(site.Data);
        new Sources(store).Add(new() { Name = "far", Address = source.Url + "?verb=Identify&key=k" });
    }

    public async Task DisposeAsync() => await source.DisposeAsync();

    public void Dispose()
    {
        store.Dispose();
        site.Dispose();
    }

    [Theory]
    [InlineData("YYYY-MM-DD", "2020-05-06")]
    [InlineData("YYYY-MM-DDThh:mm:ssZ", OaiStandIn.Now)]
    public async Task The_next_harvest_asks_from_the_sources_own_time_in_its_granularity(
        string granularity,
        string from
    )
    {
        source.Granularity = granularity;
        var first = await HarvestAsync();
        source.Items.Clear();

        var second = await HarvestAsync();

        Assert.Equal((12, HarvestOutcome.Done, 0), (first.Created, second.Outcome, second.Deleted));
        Assert.Equal($"key=k&verb=ListRecords&metadataPrefix=cpf&from={from}", source.Requests.Last());
        Assert.Equal(12, site.Described());
    }

    [Fact]
    public async Task A_deletion_at_the_source_is_a_deletion_here_and_the_record_can_come_back()
    {
        await HarvestAsync();
        source.Items["R11"] = null;
        source.Items["never-held"] = null;
        Assert.Equal(1, (await HarvestAsync()).Deleted);
        Assert.Equal(11, site.Described());

        source.Items["R11"] = OaiStandIn.Body("R11");
        await HarvestAsync();

        Assert.Equal(12, site.Described());
    }

    [Fact]
    public async Task An_item_with_a_new_identifier_replaces_its_old_record_and_an_unreadable_one_keeps_it()
    {
        await HarvestAsync();
        source.Items["R10"] = OaiStandIn.Body("renumbered");
        source.Items["R11"] = "<other/>";

        var run = await HarvestAsync(new() { Prune = true });

        Assert.Equal((1, 1, 1, 12), (run.Created, run.Deleted, run.Refused, site.Described()));
    }

    [Fact]
    public async Task An_item_without_metadata_is_refused_as_that_and_keeps_its_record()
    {
        await HarvestAsync();
        source.Items["R11"] = "";

        var run = await HarvestAsync(new() { Prune = true });

        Assert.Equal((0, 1, 12), (run.Deleted, run.Refused, site.Described()));
        Assert.Equal("harvest-item-without-metadata", run.Findings[0].Code);
    }

    [Fact]
    public async Task A_record_that_moves_to_another_item_stays_when_its_old_item_is_deleted_on_a_later_page()
    {
        await HarvestAsync();
        source.Items["A new item"] = source.Items["R21"];
        source.Items["R21"] = null;

        Assert.Equal(0, (await HarvestAsync()).Deleted);
        Assert.Equal(12, site.Described());
    }

    [Fact]
    public async Task An_answer_that_breaks_the_reader_fails_the_harvest_and_nothing_else()
    {
        source.Items["R21"] = "<a>&#xD800;</a>";

        var run = await HarvestAsync();

        Assert.Equal(Graph.Records.Severity.Error, run.Findings[0].Severity);
        Assert.Null(new Sources(store).List()[0].Lease);
    }

    [Fact]
    public async Task Deleting_over_a_tenth_waits_for_a_yes_even_when_the_source_no_longer_lists_it()
    {
        await HarvestAsync();
        source.Items["R10"] = null;
        source.Items["R21"] = null;

        var asked = await site.RunAsync("harvest");
        source.Items.Clear();
        Assert.Equal((1, 12), (asked.ExitCode, site.Described()));
        Assert.Contains("2 of the source's 12 records", asked.Output, StringComparison.Ordinal);
        (await site.RunAsync("harvest", "far", "--yes")).Ok();

        Assert.Equal(10, site.Described());
    }

    [Fact]
    public async Task A_killed_harvest_goes_on_from_its_last_page()
    {
        var stalled = new TaskCompletionSource();
        source.Fault = async context =>
        {
            if (context.Request.Query["resumptionToken"] == "a&b +R15" && stalled.TrySetResult())
            {
                await Task.Delay(Timeout.Infinite, context.RequestAborted);
            }

            return false;
        };
        using var child = new Child(site.Folder.Path, "harvest");
        await child.UntilAsync(() => stalled.Task.IsCompleted);
        (await site.RunAsync("harvest")).CouldNotRun("is being harvested");
        child.Kill();

        source.Requests.Clear();
        var run = await HarvestAsync();

        Assert.Equal(
            "key=k&verb=ListRecords&resumptionToken=a&b +R15",
            source.Requests.First(request => request.Contains("ListRecords"))
        );
        Assert.Equal((6, 12), (run.Created, site.Described()));
    }

    [Theory]
    [InlineData("busy")]
    [InlineData("error")]
    [InlineData("cut")]
    [InlineData("expired")]
    [InlineData("moved")]
    public async Task A_passing_fault_in_the_middle_of_a_list_loses_nothing(string fault)
    {
        var played = false;
        source.Fault = async context =>
        {
            if (played || context.Request.Query["resumptionToken"] != "a&b +R13")
            {
                return false;
            }

            played = true;
            await PlayAsync(fault, context);
            return true;
        };

        var run = await HarvestAsync();

        Assert.True(played);
        Assert.Equal((HarvestOutcome.Done, 12), (run.Outcome, run.Created));
    }

    [Theory]
    [InlineData("error", "source-status")]
    [InlineData("cut", "source-unreachable")]
    [InlineData("closed for a day", "source-wait-too-long")]
    [InlineData("expired", "source-tokens-expire")]
    [InlineData("moved", "source-redirects-in-circle")]
    [InlineData("moved away", "source-redirects-away")]
    [InlineData("huge", "source-answer-too-large")]
    [InlineData("html", "source-not-oai-answer")]
    [InlineData("bad argument", "source-oai-error")]
    [InlineData("same token", "source-token-repeats")]
    [InlineData("silent", "source-too-slow")]
    public async Task A_lasting_fault_is_named_and_the_next_harvest_completes(string fault, string code)
    {
        source.Fault = async context =>
        {
            var faulty = context.Request.Query["resumptionToken"] == "a&b +R13";
            await (faulty ? PlayAsync(fault, context) : Task.CompletedTask);
            return faulty;
        };
        var limits = fault == "silent" ? Quick with { HarvestRequestSeconds = 2, HarvestRetries = 1 } : Quick;

        var failed = await new Harvester(store, limits).RunAsync("far", new(), default);
        source.Fault = _ => Task.FromResult(false);
        await HarvestAsync();

        Assert.Equal((HarvestOutcome.Failed, code), (failed.Outcome, failed.Findings[0].Code));
        Assert.Equal(12, site.Described());
    }

    [Fact]
    public async Task A_source_with_no_format_that_we_read_says_what_it_offers()
    {
        source.Formats = source.Formats[..1];

        var result = await site.RunAsync("harvest");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("offers only oai_dc", result.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("oai_dc:dc a:urn:isbn:1-931666-33-4 b:https://archivists.org/ns/eac/v2", "b")]
    [InlineData("oai_marc:http://www.loc.gov/MARC21/slim oai_ead:http://www.loc.gov/ead/ eac-cpf:x", "eac-cpf oai_ead")]
    [InlineData("oai_dc:dc MARC21-xml:http://www.loc.gov/MARC21/slim", "MARC21-xml")]
    public void The_richest_format_of_agents_and_of_finding_aids_is_chosen(string offered, string chosen)
    {
        var formats = offered
            .Split(' ')
            .Select(format => format.Split(':', 2))
            .Select(parts => new MetadataFormat(parts[0], parts[1]));

        Assert.Equal(chosen.Split(' '), MetadataFormat.Richest([.. formats]));
    }

    [Theory]
    [InlineData("http://a.example/oai", "https://A.example/new", true)]
    [InlineData("https://a.example/oai", "http://a.example/oai", false)]
    [InlineData("http://a.example/oai", "http://a.example:8080/oai", false)]
    [InlineData("http://a.example/oai", "http://b.a.example/oai", false)]
    public void A_redirect_is_followed_only_within_the_sources_host(string from, string to, bool followed) =>
        Assert.Equal(followed, SourceClient.StaysWithin(new(from), new(to)));

    [Fact]
    public async Task A_local_edit_is_kept_and_reported()
    {
        await HarvestAsync();
        var key = Keys.Of(Build.Record("R10") with { Institutions = [new("Far Archive")] });
        var record = site.Read(reader => reader.Record(key));
        new Graph.Editing.RecordEditor(store, new("editor")).Replace(
            key,
            null,
            record with
            {
                OtherNames = [new() { Text = "Ours" }],
            }
        );
        source.Items["R10"] = OaiStandIn.Body("R10", "Theirs");

        var run = await HarvestAsync();

        Assert.Equal("edit-conflict", run.Findings[0].Code);
        Assert.Equal("Ours", site.Read(reader => reader.Record(key)).OtherNames[0].Text);
        Assert.Equal("far", site.Read(reader => reader.HarvestStampOf(key)).Source);
    }

    private async Task PlayAsync(string fault, HttpContext context)
    {
        var response = context.Response;
        switch (fault)
        {
            case "busy" or "closed for a day":
                response.StatusCode = 503;
                response.Headers.RetryAfter = fault == "busy" ? "1" : "86400";
                break;
            case "error":
                response.StatusCode = 500;
                break;
            case "cut":
                await response.WriteAsync("<OAI-PMH");
                context.Abort();
                break;
            case "moved":
                response.Redirect("/elsewhere" + context.Request.QueryString);
                break;
            case "moved away":
                response.Redirect(source.Url.Replace("127.0.0.1", "localhost", StringComparison.Ordinal));
                break;
            case "silent":
                await Task.Delay(Timeout.Infinite, context.RequestAborted);
                break;
            default:
                await response.WriteAsync(
                    fault switch
                    {
                        "expired" => OaiStandIn.Envelope("""<error code="badResumptionToken"/>"""),
                        "bad argument" => OaiStandIn.Envelope("""<error code="badArgument">No.</error>"""),
                        "same token" => OaiStandIn.Envelope(
                            "<ListRecords><resumptionToken>a&amp;b +R13</resumptionToken></ListRecords>"
                        ),
                        "huge" => new string(' ', 2 << 20),
                        _ => "<html><body>Maintenance</body></html>",
                    }
                );
                break;
        }
    }

    private Task<HarvestRun> HarvestAsync(HarvestOptions options = null) =>
        new Harvester(store, Quick).RunAsync("far", options ?? new(), default);
}
