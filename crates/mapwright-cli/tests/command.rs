//! The built command, end to end.

mod support;

use std::fs;

use serde_json::{Value, json};
use support::Desk;

const FAULTY_ZONE: &str = r#"{
  "id": "inn", "name": "The Inn", "spawn_room": "bar",
  "rooms": {
    "bar": {"id": "bar", "name": "Bar", "description": "", "exits": {"north": "halway"}},
    "hallway": {"id": "hallway", "name": "Hall", "description": "", "exits": {"south": "bar"}}
  }
}"#;

fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn check_shows_findings_with_their_source_lines() {
    let desk = Desk::new();
    desk.write("inn.json", FAULTY_ZONE);
    desk.write("cut.mts", b"MTSM\0\x04\0");
    desk.write(
        "long.json",
        format!(r#"{{"id": "{}", "rooms": {{}}, "name": 4}}"#, "é".repeat(300)),
    );
    insta::assert_snapshot!(
        desk.run("check inn.json cut.mts long.json cellars.maze").expect(1).out
    );
}

#[test]
fn check_gives_the_worst_status_and_strict_makes_warnings_errors() {
    let desk = Desk::new();
    desk.write("closed.maze", "SIZE 1 1 1\nSTART 0 0 0\nEND 0 0 0\nCELLS\n");
    for (line, status) in [
        ("check .", 0),
        ("check closed.maze", 0),
        ("check --strict closed.maze", 1),
        ("check --strict gullhaven", 0),
        ("check --strict no.maze closed.maze", 2),
        ("check", 2),
        ("chekc .", 2),
    ] {
        desk.run(line).expect(status);
    }
}

#[test]
fn check_as_json_is_one_object_for_each_file_of_a_world() {
    let desk = Desk::new();
    desk.write(
        "gullhaven/zones/beacon.json",
        desk.read("gullhaven/zones/beacon.json").replace("quay:slipway", "quay:slip"),
    );
    let files = objects(&desk.run("check --json gullhaven cellars.maze").expect(1).out);
    let summary = |file: &Value| {
        json!([
            file["path"].as_str().unwrap().replace('\\', "/"),
            file["format"],
            file["valid"],
            file["diagnostics"].as_array().unwrap().len()
        ])
    };
    assert_eq!(
        Value::from_iter(files.iter().map(summary)),
        json!([
            ["gullhaven/world.json", "pipeworks-world", false, 0],
            ["gullhaven/zones/quay.json", "pipeworks-zone", true, 1],
            ["gullhaven/zones/beacon.json", "pipeworks-zone", false, 1],
            ["cellars.maze", "maze", true, 0]
        ])
    );
    let finding = &files[2]["diagnostics"][0];
    assert_eq!(
        json!(["severity", "code", "line", "column"].map(|key| &finding[key])),
        json!(["error", "world::dangling-exit", 12, 17])
    );
    assert!(finding["message"].as_str().unwrap().contains("quay:slip"));
}

#[test]
fn info_and_route_print_their_answers() {
    let desk = Desk::new();
    let info = &objects(&desk.run("info --json cellars.maze").expect(0).out)[0];
    assert_eq!(
        json!([
            info["path"],
            info["format"],
            info["facts"]["size"],
            info["facts"]["solution_steps"]
        ]),
        json!(["cellars.maze", "maze", [12, 9, 2], 120])
    );
    assert!(desk.run("route cellars.maze").expect(0).out.ends_with("11,8,1\n120 steps\n"));
    let lines = [
        "info gullhaven",
        "info isles.fezmap.json",
        "route gullhaven tunnel beacon:porch",
        "route isles.fezmap.json OWL_HUT 1",
        "route cellars.maze start 1,1,0",
    ];
    insta::assert_snapshot!(
        lines.map(|line| format!("$ {line}\n{}", desk.run(line).expect(0).out)).join("\n")
    );

    desk.write("inn.json", FAULTY_ZONE.replace(r#""north": "halway""#, ""));
    for (line, status) in [
        ("route inn.json bar hallway", 1),
        ("route inn.json bar attic", 2),
        ("route inn.json", 2),
        ("route inn.json bar", 2),
        ("route lighthouse.weaschem a b", 2),
    ] {
        assert!(desk.run(line).expect(status).out.is_empty());
    }
}

#[test]
fn convert_goes_by_the_outputs_name_and_says_what_was_lost() {
    let desk = Desk::new();
    assert!(
        desk.run("convert quay.map.json quay.json")
            .expect(0)
            .err
            .contains("does not keep the `coords` of 8 rooms")
    );
    assert_eq!(desk.read("quay.json"), desk.read("gullhaven/zones/quay.json"));
    for (name, format) in [
        ("a.MAP.json", "pipeworks-map"),
        ("a.fezmap", "fezmap"),
        ("a.weaschem.gz", "weaschem"),
        ("a.mts", "mts"),
        ("a.we", "we"),
        ("a.bin --to mts", "mts"),
    ] {
        desk.run(&format!("convert cellars.maze {name}")).expect(0);
        let written = fs::read(desk.path(name.split(' ').next().unwrap())).unwrap();
        assert_eq!(
            objects(&desk.run_with("info --json -", &written).expect(0).out)[0]["format"],
            format
        );
        assert_eq!(written.starts_with(b"\x1F\x8B"), name.ends_with(".gz"));
    }
    for line in [
        "convert cellars.maze a.txt",
        "convert cellars.maze -",
        "convert lighthouse.weaschem a.maze",
        "convert cellars.maze no/such.maze",
    ] {
        desk.run(line).expect(2);
    }
    assert!(
        desk.run("convert cellars.maze - --to weaschem --wall default:ice --name Frost")
            .expect(0)
            .out
            .contains("default:ice")
    );
}

#[test]
fn nothing_is_written_for_a_faulty_input_or_a_strict_loss() {
    let desk = Desk::new();
    desk.write("inn.json", FAULTY_ZONE);
    desk.write("noted.maze", "# a comment\n".to_owned() + &desk.read("cellars.maze"));
    desk.write("lit.we", "0 0 0 default:torch 14 0\n");
    desk.write("cut.we", "0 0 0 a:b 0 0\n1 0 0 a:");
    for (input, output) in [
        ("--strict cut.we", "out.we"),
        ("inn.json", "out.map.json"),
        ("--strict noted.maze", "out.mts"),
        ("--strict lit.we", "out.mts"),
        ("--strict lighthouse.weaschem", "out.mts"),
    ] {
        desk.write(output, "old");
        desk.run(&format!("convert {input} {output}")).expect(1);
        assert_eq!(desk.read(output), "old");
    }
    desk.run("convert --strict cellars.maze out.mts").expect(0);
    desk.run("convert --strict noted.maze out.maze").expect(0);
    assert_eq!(desk.read("out.maze"), desk.read("noted.maze"));
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let desk = Desk::new();
    let maze = desk.read("cellars.maze");
    let zone = desk.run_with("convert - - --format maze --to zone", maze.as_bytes()).expect(0).out;
    assert_eq!(desk.run_with("convert - - --to maze", zone.as_bytes()).expect(0).out, maze);
    assert!(
        desk.run_with("check - --format fezmap", maze.as_bytes())
            .expect(1)
            .out
            .contains("this is a maze, not a FEZ map tree")
    );
    assert!(
        desk.run_with("render - - --to dot", maze.as_bytes()).expect(0).out.starts_with("digraph")
    );
}

#[test]
fn render_writes_each_kind_of_picture() {
    let desk = Desk::new();
    for (input, output, start) in [
        ("gullhaven", "a.svg", &b"<svg"[..]),
        ("isles.fezmap.json", "a.dot", b"digraph"),
        ("lighthouse.weaschem", "a.PNG", b"\x89PNG"),
    ] {
        desk.run(&format!("render {input} {output}")).expect(0);
        assert!(fs::read(desk.path(output)).unwrap().starts_with(start));
    }
    desk.run("render cellars.maze b.png").expect(2);
    desk.run("render cellars.maze b.jpg").expect(2);
}

#[test]
fn diff_and_apply_work_across_formats() {
    let desk = Desk::new();
    desk.write(
        "a.we",
        "0 0 0 default:stone 0 0\n1 0 0 default:wood 0 2\n2 0 0 default:stone 0 0\n",
    );
    desk.write("b.we", "0 0 0 default:glass 0 0\n2 0 0 default:stone 0 0\n");
    let cells = |name: &str| {
        objects(&desk.run(&format!("info --json {name}")).expect(0).out)[0]["facts"]["cells_crc32"]
            .clone()
    };
    desk.run("diff a.we b.we -o d.weaschem.gz").expect(0);
    desk.run("apply a.we d.weaschem.gz -o done.mts").expect(0);
    desk.run("apply --undo done.mts d.weaschem.gz -o undone.weaschem").expect(0);
    assert_eq!([cells("done.mts"), cells("undone.weaschem")], [cells("b.we"), cells("a.we")]);

    desk.write("wider.we", "-3 1 0 default:torch 0 1\n0 0 0 default:stone 0 0\n");
    desk.run("diff a.we wider.we -o grow.weaschem").expect(0);
    desk.run("apply a.we grow.weaschem -o grown.we").expect(0);
    assert_eq!(cells("grown.we"), cells("wider.we"));

    assert!(
        desk.run("apply b.we d.weaschem.gz -o twice.we")
            .expect(1)
            .err
            .contains("weaschem::conflict")
    );
    assert!(!desk.path("twice.we").exists());
    desk.run("apply --force b.we d.weaschem.gz -o twice.we").expect(0);
    for (line, status) in [
        ("diff a.we lighthouse.weaschem -o x.weaschem --max-cells 20000 --shift 900,0,0", 1),
        ("diff a.we cellars.maze -o x.weaschem", 2),
        ("diff a.we b.we -o x.mts", 2),
        ("apply a.we b.we -o x.we", 2),
        ("diff - - -o x.weaschem", 2),
    ] {
        desk.run(line).expect(status);
    }
}

#[test]
fn no_control_character_or_colour_reaches_a_pipe() {
    let desk = Desk::new();
    let name = "\\u001b[31m\u{9b}\u{7f}\u{202e}";
    desk.write("a.fezmap", format!(r#"{{"0": {{"LevelName": "{name}", "Connections": [{{"Node": 1}}]}}, "1": {{"LevelName": "{name}"}}}}"#));
    desk.write("b.maze", "SIZE \u{1b}]0;title\u{7}\n");
    for line in [
        "check a.fezmap b.maze",
        "check --json a.fezmap b.maze",
        "info a.fezmap",
        "info --json a.fezmap",
        "route a.fezmap 0 1",
        "convert b.maze c.maze",
        "--help",
        "info a \u{7}",
        "check \u{1b}[2J.maze",
    ] {
        let run = desk.run(line);
        let all = run.out + &run.err;
        assert!(
            !all.is_empty()
                && !all.contains(|c: char| c != '\n' && c.is_control() || c == '\u{202e}'),
            "{line}: {all:?}"
        );
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::new();
    for line in ["convert - - --to we", "route -", "check -", "info -"] {
        let mut child = desk.command(line).spawn().unwrap();
        drop(child.stdout.take());
        std::io::Write::write_all(
            &mut child.stdin.take().unwrap(),
            desk.read("cellars.maze").as_bytes(),
        )
        .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_the_input_is_not_written_through() {
    let desk = Desk::new();
    std::os::unix::fs::symlink("cellars.maze", desk.path("link.json")).unwrap();
    desk.run("convert cellars.maze link.json").expect(2);
    assert!(desk.read("cellars.maze").starts_with("SIZE"));
    desk.run("convert ./link.json link.json --to maze").expect(0);
    std::os::unix::fs::symlink("gullhaven/zones/quay.json", desk.path("link.svg")).unwrap();
    desk.run("render gullhaven link.svg").expect(2);
}

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(Desk::new().run(&format!("completions {shell}")).expect(0).out.contains("convert"));
    }
}
