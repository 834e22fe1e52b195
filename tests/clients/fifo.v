// A queue of four bytes in a memory. One byte is followed: it must come out as it went in.
// With OVERFLOW defined, the queue takes a fifth byte, which overwrites the first.
module top(input clk, input put, input take, input follow, input [7:0] data);
  reg [7:0] cells [0:3];
  reg [2:0] head = 0, tail = 0, place = 0;
  reg following = 0;
  reg [7:0] expected = 0;
  wire [2:0] count = tail - head;
  wire [2:0] ahead = place - head;
`ifdef OVERFLOW
  wire has_room = count <= 4;
`else
  wire has_room = count < 4;
`endif

  always @(posedge clk) begin
    if (put && has_room) begin
      cells[tail[1:0]] <= data;
      tail <= tail + 1;
      if (follow && !following) {following, place, expected} <= {1'b1, tail, data};
    end
    if (take && count != 0) begin
      head <= head + 1;
      if (following && ahead == 0) following <= 0;
    end
  end

  always @* begin
    if (following) assert(cells[place[1:0]] == expected);
`ifndef OVERFLOW
    // These make the assertion above inductive.
    assert(count <= 4);
    if (following) assert(ahead < count);
`endif
  end
endmodule
