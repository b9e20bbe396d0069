using System.Text;
using System.Text.RegularExpressions;
using Lua;
using ParserBuild.Runtime;

namespace ParserBuild.SampleTests;

/// <summary>The Lua sample, held against Lua's own compiler on the Penlight library.</summary>
public sealed class LuaTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private static string[] Penlight => Directory.GetFiles(Prerequisites.Penlight, "*.lua");

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Lua)]
    public void Each_file_is_lossless_and_has_the_functions_that_the_compiler_lists()
    {
        Assert.NotEmpty(Penlight);
        foreach (string path in Penlight)
        {
            string text = File.ReadAllText(path, Encoding.Latin1);
            LuaSyntax.Chunk chunk = Parse(text);
            IEnumerable<SyntaxNode> tokens = chunk.DescendantsAndSelf().Where(node => node.IsToken);
            Assert.Equal(text, string.Concat(tokens.Select(token => token.LeadingTrivia + token.Text)) + chunk.TrailingTrivia);

            string listing = Command.Run("luac5.4", ["-l", "-p", path]).EnsureSuccess().Output;
            IEnumerable<string> lines = Regex.Matches(listing, @"(?m)^function <.*:(\d+),\d+>").Select(match => match.Groups[1].Value);
            Assert.Equal(lines, Functions.In(chunk).Select(function => function.Split(':')[0]));
        }
    }

    [FactWith(Needs.Lua)]
    public void Long_brackets_of_any_level_end_where_the_compiler_ends_them()
    {
        string level = new('=', 40);
        string text = $"#!/usr/bin/lua\nlocal s = [{level}[ ]] ]={level}] ]{level}] --[{level}[ end\n]] ]{level}] return #s --[= x";
        Command.Run("luac5.4", ["-p", _folder.Write("long.lua", text)]).EnsureSuccess();
        LuaSyntax.Chunk chunk = Parse(text);
        Assert.Equal(["#!/usr/bin/lua", $"--[{level}[ end\n]] ]{level}]", "--[= x"], chunk.Comments().Select(comment => comment.Text));
        Assert.NotNull(chunk.Block.Return);
    }

    // Stripped bytecode has no names of locals, so a rename changes it just when it changes the meaning.
    [FactWith(Needs.Lua)]
    public void Renaming_keeps_the_bytecode_and_the_comments()
    {
        var random = new Random(1);
        int renamed = 0, refused = 0;
        foreach (string text in Penlight.Order().Select(path => File.ReadAllText(path, Encoding.Latin1)))
        {
            LuaSyntax.Chunk chunk = Parse(text);
            Mention[] mentions = [.. Scopes.Resolve(chunk)];
            byte[] bytecode = Compile(text);
            for (int i = 0; i < 12; i++)
            {
                // Every other new name is one that is used nearby, and so is likely to hide a variable.
                int at = random.Next(mentions.Length);
                string newName = i % 2 == 0 ? "renamed_local" : mentions[Math.Max(0, at - random.Next(1, 8))].Token.Text;
                if (mentions[at].Local is null) continue;
                if (TryRename(chunk, mentions[at].Token, newName) is not { } result)
                {
                    Assert.True(i % 2 == 1 || mentions[at].Token.Text == "self" || mentions[at].Token.Parent is LuaSyntax.FunctionName);
                    refused++;
                    continue;
                }

                Assert.Equal(bytecode, Compile(result));
                Assert.Equal(TriviaOf(chunk), TriviaOf(Parse(result)));
                if (i % 2 == 0) Assert.Equal(text, result.Replace(newName, mentions[at].Token.Text));
                if (result != text) renamed++;
            }
        }

        Assert.InRange(renamed, 200, int.MaxValue);
        Assert.InRange(refused, 20, int.MaxValue);
    }

    [Theory]
    [InlineData("local x = x; print(x) -- x", "local y = x; print(y) -- x")]
    [InlineData("repeat local x until x; return x, t.x, {x = x}", "repeat local y until y; return x, t.x, {x = x}")]
    [InlineData("local function x(n) return x(n) end function x.f() end", "local function y(n) return y(n) end function y.f() end")]
    [InlineData("for x = x, 2 do goto x; ::x:: f(x) end", "for y = x, 2 do goto x; ::x:: f(y) end")]
    [InlineData("local x; do local y; return x end", "refused")]
    [InlineData("local x; return y", "refused")]
    [InlineData("x = 1", "refused")]
    public void The_first_x_becomes_y_if_that_is_safe(string text, string expected)
    {
        LuaSyntax.Chunk chunk = Parse(text);
        Assert.Equal(expected, TryRename(chunk, chunk.NodeAt(text.IndexOf('x')), "y") ?? "refused");
    }

    [Fact]
    public void Functions_are_listed_with_their_names_and_parameters() => Assert.Equal(
        ["1: a.b:c(x, ...)", "2: local f()", "3: key(y)", "3: function(...)"],
        Functions.In(Parse("function a.b:c(x, ...)\n local function f() end end\nt = { key = function(y) end, function(...) end }")));

    [FactWith(Needs.Lua)]
    public void A_file_that_has_lost_a_token_has_one_error_whose_edits_the_compiler_takes()
    {
        var random = new Random(1);
        int repaired = 0;
        foreach (string text in Penlight.Order().Select(path => File.ReadAllText(path, Encoding.Latin1)))
        {
            SyntaxNode[] tokens = [.. Parse(text).DescendantsAndSelf().Where(node => node.IsToken && node.Text is "end" or "then" or ")")];
            if (tokens.Length == 0) continue;
            Location lost = tokens[random.Next(tokens.Length)].Span;
            string mutant = text.Remove(lost.Start, lost.Length).Insert(lost.Start, " ");

            Assert.False(new LuaParser().TryParseTree(mutant, out LuaSyntax.Chunk chunk, out IReadOnlyList<SyntaxError> errors));
            Assert.Contains($"'{text[lost.Start..lost.End]}' is missing", Assert.Single(errors).Message);
            Assert.Equal(Functions.In(Parse(text)).Count(), Functions.In(chunk).Count());
            TextEdit edit = Assert.Single(errors[0].Edits);
            Assert.NotEmpty(Compile(mutant.Insert(edit.Span.Start, edit.NewText)));
            repaired++;
        }

        Assert.InRange(repaired, 30, int.MaxValue);
    }

    private static LuaSyntax.Chunk Parse(string text) => new LuaParser().ParseTree(text);

    private static IEnumerable<string> TriviaOf(SyntaxNode tree) =>
        tree.DescendantsAndSelf().Where(node => node.IsToken).Select(token => token.LeadingTrivia).Append(tree.TrailingTrivia);

    private static string TryRename(LuaSyntax.Chunk chunk, SyntaxNode token, string newName)
    {
        try
        {
            return Renamer.Rename(chunk, token, newName);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private byte[] Compile(string text)
    {
        File.WriteAllText(_folder.PathOf("in.lua"), text, Encoding.Latin1);
        Command.Run("luac5.4", ["-s", "-o", _folder.PathOf("out"), _folder.PathOf("in.lua")]).EnsureSuccess();
        return File.ReadAllBytes(_folder.PathOf("out"));
    }
}
