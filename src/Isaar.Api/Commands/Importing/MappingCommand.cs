using System.CommandLine;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Importing;
using Isaar.Graph.Storage;
using static System.FormattableString;

namespace Isaar.Api.Commands.Importing;

/// <summary>Shows how a spreadsheet's columns are read, and keeps corrections for next time.</summary>
internal static class MappingCommand
{
    private const int ExampleLength = 24;

    private static readonly Argument<string> Name = new("NAME") { Description = "The name of the saved mapping" };

    public static Option<string> Mapping { get; } =
        new("--mapping")
        {
            Description = "What the columns of tables hold: a JSON or CSV file, or the name of a saved mapping",
            HelpName = "FILE",
        };

    public static Command Create() =>
        new("mapping", "See and correct how the columns of a spreadsheet are read")
        {
            Preview(),
            Template(),
            Fields(),
            Save(),
            List(),
            Remove(),
        };

    /// <summary>The mapping that the command line names, if any. Without a store it can only be a file.</summary>
    public static ColumnMapping? Chosen(ParseResult parsed, Store? store)
    {
        if (parsed.GetValue(Mapping) is not { } name)
        {
            return null;
        }

        if (File.Exists(name))
        {
            return Read(name);
        }

        using var reader = store?.Read(includePrivate: true);
        var saved = reader is null ? null : SavedMappings.Find(reader, name);
        return saved ?? throw Cli.Failure($"--mapping: '{name}' is neither a file nor a saved mapping.");
    }

    private static ColumnMapping Read(string path) => ColumnMapping.Parse(TableEncoding.Decode(Bytes(path), null).Text);

    private static byte[] Bytes(string path)
    {
        if (!File.Exists(path))
        {
            throw Cli.Failure($"There is no file {Path.GetFullPath(path)}.");
        }

        var input = new InputFiles(Cli.Limits).Of([path]).FirstOrDefault();
        return input?.Bytes ?? throw Cli.Failure($"{path}: {input?.Problem?.Message ?? "It is an empty archive."}");
    }

    private static Command Preview()
    {
        var file = new Argument<string>("FILE") { Description = "A CSV file or workbook" };
        var asMapping = new Option<bool>("--json") { Description = "Print the reading as a mapping, to be corrected" };
        var command = new Command("preview", "Show how each column would be read, and what would be lost")
        {
            file,
            Mapping,
            ImportCommand.Encoding,
            asMapping,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            using var store = ImportCommand.HasStore(parsed) ? Cli.OpenExistingStore(parsed) : null;
            var options = new ReadOptions
            {
                Mapping = Chosen(parsed, store),
                Encoding = parsed.GetValue(ImportCommand.Encoding),
            };
            var previews = TablePreview.Of(path, Bytes(path), options, Cli.Limits);
            if (previews.Count == 0)
            {
                throw Cli.Failure($"{path} is not a table of records.");
            }

            var output = parsed.InvocationConfiguration.Output;
            if (parsed.GetValue(asMapping))
            {
                output.WriteLine(new ColumnMapping(previews.SelectMany(each => each.ToMapping().Columns)).ToJson());
            }
            else
            {
                previews.ForEach(preview => Print(preview, new(output, verbose: true)));
            }
        });
        return command;
    }

    private static void Print(TablePreview preview, FindingPrinter printer)
    {
        var lost = preview.Columns.Where(column => column.IsLost).ToList();
        printer.Line(
            Invariant(
                $"{preview.RowCount:N0} row(s). {lost.Sum(column => column.Filled):N0} value(s) in {lost.Count:N0} column(s) would be lost."
            )
        );
        var lines = preview
            .Columns.Select((column, i) => (column.Heading, Field: Described(column), Values: Examples(preview, i)))
            .Prepend((Heading: "Column", Field: "Read as", Values: "First rows"))
            .ToList();
        var headingWidth = lines.Max(line => line.Heading.Length);
        var fieldWidth = lines.Max(line => line.Field.Length);
        foreach (var (heading, field, values) in lines)
        {
            printer.Line($"  {heading.PadRight(headingWidth)}  {field.PadRight(fieldWidth)}  {values}".TrimEnd());
        }
    }

    private static string Described(PreviewColumn column) =>
        column.Field switch
        {
            null => column.IsLost ? "LOST" : "unknown, and empty",
            [>= '0' and <= '9', ..] => $"{column.Field} {ColumnFields.Label(column.Field, "en")}",
            _ => column.Field,
        };

    private static string Examples(TablePreview preview, int column) =>
        string.Join(" | ", preview.Rows.Select(row => row[column]).Where(cell => cell.Length > 0).Select(Shortened));

    private static string Shortened(string cell) => cell.Length > ExampleLength ? cell[..ExampleLength] + "..." : cell;

    private static Command Template()
    {
        var language = new Option<string>("--language")
        {
            Description = "The language of the headings; else English",
            HelpName = "CODE",
        };
        var command = new Command("template", "Print an empty spreadsheet as CSV") { language };
        command.SetAction(parsed =>
        {
            var code = parsed.GetValue(language) ?? "en";
            var tag = LanguageCodes.ToTag(code) ?? throw Cli.Failure($"'{code}' is not a language code. Try en or fr.");
            parsed.InvocationConfiguration.Output.Write(TableTemplate.Csv(tag.Split('-')[0]));
        });
        return command;
    }

    private static Command Fields()
    {
        var command = new Command("fields", "List what a column can be mapped to");
        command.SetAction(parsed =>
        {
            foreach (var field in ColumnFields.All)
            {
                parsed.InvocationConfiguration.Output.WriteLine($"{field, -16} {ColumnFields.Label(field, "en")}");
            }
        });
        return command;
    }

    private static Command Save()
    {
        var file = new Argument<string>("FILE") { Description = "The mapping, as JSON or CSV" };
        var command = new Command("save", "Keep a mapping in the store under a name") { Name, file };
        command.SetAction(parsed =>
        {
            var name = parsed.GetRequiredValue(Name);
            var mapping = Read(parsed.GetRequiredValue(file));
            using var store = Cli.OpenStore(parsed);
            store.Transact(transaction => SavedMappings.Save(transaction, name, mapping));
            parsed.InvocationConfiguration.Output.WriteLine($"Saved. Import with --mapping '{name}' to use it.");
        });
        return command;
    }

    private static Command List()
    {
        var command = new Command("list", "List the saved mappings");
        command.SetAction(parsed =>
        {
            using var store = Cli.OpenExistingStore(parsed);
            using var reader = store.Read(includePrivate: true);
            var printer = new FindingPrinter(parsed.InvocationConfiguration.Output, verbose: true);
            foreach (var (name, mapping) in SavedMappings.All(reader))
            {
                printer.Line(
                    $"{name}: {string.Join(", ", mapping.Columns.Select(column => $"{column.Key} = {column.Value}"))}"
                );
            }
        });
        return command;
    }

    private static Command Remove()
    {
        var command = new Command("remove", "Remove a saved mapping") { Name };
        command.SetAction(parsed =>
        {
            var name = parsed.GetRequiredValue(Name);
            using var store = Cli.OpenExistingStore(parsed);
            store.Transact(transaction =>
            {
                if (!SavedMappings.Remove(transaction, name))
                {
                    throw Cli.Failure($"No mapping is named '{name}'. `isaar mapping list` shows the names.");
                }
            });
        });
        return command;
    }
}
