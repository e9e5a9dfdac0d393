//! Files as people save and type them: each gives the clean file's document, or an error that names the cause.

use mapwright::{Checked, Code, ReadOptions, Severity, core_codes};

use crate::support::{check, small_files};

fn texts() -> impl Iterator<Item = (&'static str, String)> {
    small_files()
        .into_iter()
        .filter_map(|(name, bytes)| Some((name, String::from_utf8(bytes).ok()?)))
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// `text` in every encoding and with every line ending.
fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("plain", text.into()),
        ("marked", marked.clone().into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE unmarked", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE unmarked", utf16(text, u16::to_be_bytes)),
    ]
}

#[track_caller]
fn assert_cause<T>(checked: &Checked<T>, code: Code, words: &str, name: &str) {
    let finding = checked.error().unwrap_or_else(|| panic!("{name} is read")).diagnostic();
    assert!(
        finding.code() == code
            && finding.to_string().contains(words)
            && finding.place().line().is_some(),
        "{name}: {finding}"
    );
}

#[test]
fn encodings_line_endings_and_spacing_give_the_same_document() {
    for (name, text) in texts() {
        let clean = check(name, &text).into_result().unwrap().0;
        let (first, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let spaced = [
            ("no final newline", text.trim_end().to_owned()),
            ("blank lines", text.replace('\n', "\n\n \t\n") + "\n\n"),
            // A schematic's first line may have nothing after it.
            ("trailing spaces", format!("{first}\n{}", rest.replace('\n', " \t \n"))),
            ("tabs", text.replace("\n  ", "\n\t").replace("0 0", "0\t0").replace("3x", "\t3x")),
        ];
        for (form, bytes) in
            encodings(&text).into_iter().chain(spaced.map(|(form, text)| (form, text.into_bytes())))
        {
            for name in [name, "upload"] {
                let checked = check(name, &bytes);
                assert_eq!(
                    checked.document().filter(|_| checked.is_valid()),
                    Some(&clean),
                    "{name}, {form}: {}",
                    checked.report()
                );
            }
        }
    }
}

#[test]
fn what_the_formats_own_tool_refuses_is_a_warning_and_an_error_when_strict() {
    for (name, text) in texts() {
        let marked = format!("\u{FEFF}{text}");
        assert_eq!(
            check(name, &marked).report().contains(core_codes::BYTE_ORDER_MARK),
            !name.ends_with(".maze"),
            "{name}"
        );
        let wide = utf16(&marked, u16::to_le_bytes);
        assert_eq!(check(name, &wide).report().count(Severity::Warning), 1, "{name}");
        assert_cause(
            &mapwright::check(&wide, None, &ReadOptions::default().with_strict(true)),
            core_codes::UTF16,
            "UTF-16",
            name,
        );
    }
}

#[test]
fn keywords_keys_and_enum_names_are_read_in_any_case() {
    let words = [
        "\"rooms\"",
        "\"north\"",
        "\"name\"",
        "\"zones\"",
        "\"LevelName\"",
        "\"Hub\"",
        "\"size\"",
        "\"x\"",
        "\"full\"",
        "\"delta\"",
        "WEASCHEM",
        "SIZE",
        "CELLS",
        "LR",
    ];
    for (name, text) in texts().filter(|(name, _)| !["lines.we", "jetty.lua"].contains(name)) {
        // An item is free-form, and keeps its keys as they are.
        let (head, tail) = text.split_at(text.find("\n  \"items\"").unwrap_or(text.len()));
        let flip = |word: &str| {
            if word.contains(char::is_lowercase) {
                word.to_uppercase()
            } else {
                word.to_lowercase()
            }
        };
        let changed =
            words.iter().fold(head.to_owned(), |text, word| text.replace(word, &flip(word))) + tail;
        assert_ne!(changed, text);
        assert_eq!(
            check("upload", changed).into_result().unwrap().0,
            check(name, &text).into_result().unwrap().0,
            "{name}"
        );
    }
}

#[test]
fn places_stay_right_in_every_encoding() {
    for (name, text, fault, line, column) in [
        (
            "a.json",
            "{\"id\": \"a\", \"name\": \"部屋🗝\",\n\"rooms\": {},\n\t\"é🗝\": 1, \"spawn_room\": \"hall\"}",
            "\"hall\"",
            3,
            25,
        ),
        ("a.fezmap", "{\"0\": {\n\"LevelName\": \"🗝\", oops}}", "oops", 2, 19),
        ("a.maze", "# é🗝\nSIZE 1 1 1\nSTART 0 0 0\nEND 0 0 0\nCELLS\n\t0 0 0 QQ\n", "QQ", 6, 8),
        ("a.we", "5:return {\n{x=0,y=0,z=0,name=\"é:🗝\"}, oops}", "oops", 2, 27),
        (
            "a.weaschem",
            "WEASCHEM 1\n{\"name\":\"🗝\",\"size\":{\"x\":2,\"y\":1,\"z\":1},\"offset\":{\"x\":0,\"y\":0,\"z\":0},\"type\":\"full\",\"generator\":\"é\"}\n{\"0\":\"é:é\"}\n0,77\n2x0\n",
            "77",
            4,
            3,
        ),
        ("a.weaschem", "WEASCHEM 1\n{\"name\":\"🗝\",\"size\":oops}", "oops", 2, 20),
    ] {
        for (form, bytes) in encodings(text) {
            let error = check(name, &bytes).into_result().unwrap_err();
            let place = error.diagnostic().place();
            assert_eq!(
                (place.line(), place.column()),
                (Some(line), Some(column)),
                "{name}, {form}: {error}"
            );
            assert_eq!(
                Vec::from_iter(
                    bytes[place.bytes().unwrap()].iter().copied().filter(|&byte| byte != 0)
                ),
                fault.as_bytes(),
                "{name}, {form}"
            );
            let excerpt = place.excerpt().unwrap();
            assert_eq!(&excerpt.as_str()[excerpt.highlight()], fault, "{name}, {form}");
        }
    }
}

#[test]
fn a_pointer_an_empty_file_and_a_merge_are_named() {
    for (name, bytes) in small_files() {
        assert_cause(
            &check(name, "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n"),
            core_codes::LFS_POINTER,
            "git lfs pull",
            name,
        );
        assert_cause(&check(name, ""), core_codes::EMPTY, "empty", name);
        assert_cause(&check(name, "\u{FEFF} \r\n"), core_codes::EMPTY, "empty", name);
        let Ok(text) = String::from_utf8(bytes) else { continue };
        let lines: Vec<_> = text.lines().collect();
        for (at, line) in
            lines.iter().enumerate().filter(|&(at, _)| at < 7 || at + 1 == lines.len())
        {
            let merged = [
                &lines[..at],
                &["<<<<<<< HEAD", line, "=======", line, ">>>>>>> theirs"],
                &lines[at + 1..],
            ]
            .concat()
            .join("\n");
            let checked = check(name, merged);
            assert_cause(&checked, core_codes::MERGE_CONFLICT, "merge", name);
            assert_eq!(checked.error().unwrap().diagnostic().place().line(), Some(at + 1));
        }
    }
}

#[test]
fn a_legacy_code_page_a_title_and_a_non_breaking_space_are_named() {
    for (name, text) in texts() {
        let clean = check(name, &text).into_result().unwrap().0;
        if text.contains('é') {
            let latin = Vec::from_iter(text.chars().map(|c| u8::try_from(c).unwrap_or(0x92)));
            assert_cause(&check(name, latin), core_codes::BAD_ENCODING, "UTF-8", name);
        }
        let titled = check(name, format!("My fine map\n{text}"));
        assert!(
            titled.report().to_string().contains("title")
                || name == "lines.we" && titled.document() == Some(&clean),
            "{name}: {}",
            titled.report()
        );
        assert!(
            check(name, text.replacen(' ', "\u{A0}", 1))
                .error()
                .unwrap()
                .to_string()
                .contains("non-breaking space"),
            "{name}"
        );
    }
}

#[test]
fn json_as_people_type_it_is_refused_by_its_cause() {
    for (name, text) in
        texts().filter(|(name, _)| name.ends_with("json") || name.ends_with("weaschem"))
    {
        for (from, to, cause) in [
            ("{", "{ /* a remark */ ", "comments"),
            ("{", "{ // a remark", "comments"),
            ("}", ",}", "trailing comma"),
            ("\"", "“", "curly quote"),
            ("\"", "'", "single quotes"),
        ] {
            assert_cause(
                &check(name, text.replacen(from, to, 1)),
                core_codes::JSON_SYNTAX,
                cause,
                name,
            );
        }
    }
    for (name, from, to) in [
        ("quay.map.json", " 5,", " \"5\","),
        ("isles.fezmap.json", ": 2,", ": \"2\","),
        ("jetty.weaschem", ":3,", ":\"3\","),
    ] {
        let text = texts().find(|(known, _)| *known == name).unwrap().1;
        assert_cause(
            &check(name, text.replacen(from, to, 1)),
            core_codes::QUOTED_NUMBER,
            "remove the quotes",
            name,
        );
    }
}
