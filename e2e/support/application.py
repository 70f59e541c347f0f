"""A real application to test: a window with a clock, a tooltip and a menu, each in a colour of its own."""
import sys
import time
import tkinter

title, geometry = sys.argv[1:3]
root = tkinter.Tk()
root.title(title)
root.geometry(geometry)
root.configure(background='#008080')

# Its two colours are the time in milliseconds, so a picture of it tells which moment it shows. Each channel holds
# one hexadecimal digit, which can still be read from a lossy picture.
if '--clock' in sys.argv:
    clock = tkinter.Canvas(root, width=80, height=40, highlightthickness=0)
    clock.place(x=0, y=0)
    halves = [clock.create_rectangle(x, 0, x + 40, 40, width=0) for x in (0, 40)]

    def tick():
        digits = ''.join(2 * digit for digit in '%06x' % (int(time.time() * 1000) % 0x1000000))
        clock.itemconfigure(halves[0], fill='#' + digits[:6])
        clock.itemconfigure(halves[1], fill='#' + digits[6:])
        root.after(4, tick)

    tick()

tooltip = tkinter.Toplevel(root, background='#ffee00')
tooltip.overrideredirect(True)
tooltip.withdraw()


def show_tooltip(event):
    tooltip.geometry('120x40+%d+%d' % (event.x_root + 10, event.y_root + 10))
    tooltip.deiconify()
    tooltip.lift()


root.bind('<ButtonRelease-2>', show_tooltip)
# It goes when another window takes the focus, but not for the moment that a system-wide key does.
root.bind('<FocusOut>', lambda _event: root.after(300, lambda: root.focus_get() or tooltip.withdraw()))

# An open menu takes the keyboard, so that no system-wide key works.
menu = tkinter.Menu(root, tearoff=False, background='#cc00cc')
for label in ['Open', 'Rename', 'Delete']:
    menu.add_command(label=label + ' ' * 30)
root.bind('<ButtonRelease-3>', lambda event: menu.tk_popup(event.x_root + 10, event.y_root + 10))

root.mainloop()
